#include "polytope/cones.h"

#include "base/threads.h"

enum {
    CONES_PER_SHARE = 1 << 12
};

typedef struct {
    const Triangulation *triangulation;
    const DoubleDouble *edges, *metric;
    ConeSums *shares;
} Summation;

/* A cone's edges, each followed by a right-hand side. The high parts of a row come first, and then
 * the low ones, so that a row operation becomes vector code. */
typedef struct {
    double *rows[MOST_AXES];
    DoubleDouble reciprocals[MOST_AXES];
} Elimination;

PER_DIMENSION DoubleDouble entry_of(const double *row, size_t size, size_t column)
{
    return (DoubleDouble){row[column], row[size + 1 + column]};
}

PER_DIMENSION void add_row(double *restrict row, DoubleDouble factor,
                           const double *restrict pivot_row, size_t size, size_t first)
{
    for (size_t j = first; j <= size; j++) {
        const DoubleDouble sum =
            dd_add_product(entry_of(row, size, j), factor, entry_of(pivot_row, size, j));
        row[j] = sum.high;
        row[size + 1 + j] = sum.low;
    }
}

/* Gaussian elimination with partial pivoting. Returns the size of the determinant, and adds the
 * largest entry of each pivot row to `growth`. */
PER_DIMENSION DoubleDouble eliminate(Elimination *work, size_t size, double *growth)
{
    double **rows = work->rows;
    DoubleDouble determinant = {1, 0};
#pragma GCC unroll 6
    for (size_t k = 0; k < size; k++) {
        double largest = 0;
        const size_t best = choose_pivot(rows, k, size, &largest);
        if (!(largest > 0x1p-200))
            return (DoubleDouble){0, 0};
        double *pivot_row = rows[best];
        rows[best] = rows[k];
        rows[k] = pivot_row;
        for (size_t j = k + 1; j < size; j++)
            largest = larger(largest, fabs(pivot_row[j]));
        *growth += largest;
        determinant = dd_product(determinant, entry_of(pivot_row, size, k));
        work->reciprocals[k] = dd_reciprocal(entry_of(pivot_row, size, k));
        const DoubleDouble scale = dd_negated(work->reciprocals[k]);
        for (size_t i = k + 1; i < size; i++)
            add_row(rows[i], dd_product(entry_of(rows[i], size, k), scale), pivot_row, size, k + 1);
    }
    const double sign = copysign(1, determinant.high);
    return (DoubleDouble){sign * determinant.high, sign * determinant.low};
}

static DoubleDouble cone_area(const Elimination *work, size_t size, DoubleDouble determinant,
                              const DoubleDouble *metric)
{
    DoubleDouble normal[MOST_AXES];
    for (size_t k = size; k-- > 0;) {
        DoubleDouble value = dd_product(entry_of(work->rows[k], size, size), determinant);
        for (size_t j = size - 1; j > k; j--)
            value = dd_add_product(value, dd_negated(entry_of(work->rows[k], size, j)), normal[j]);
        normal[k] = dd_product(value, work->reciprocals[k]);
    }
    DoubleDouble square = {0, 0};
    for (size_t i = 0; i < size; i++) {
        DoubleDouble part = {0, 0};
        for (size_t j = 0; j < size; j++)
            part = dd_add_product(part, metric[i * size + j], normal[j]);
        square = dd_add_product(square, part, part);
    }
    return dd_root(square);
}

/* The product of the pivots is the determinant of a nearby matrix. No entry is ever above
 * g = 1 + (the sum of the pivot rows' largest entries) + (the longest edge). Each comes with an
 * error of 64u^2 g, and is changed at most n times by 40u^2 g, which also covers its multiplier. So
 * each row is off by at most e = 128 n^2 u^2 g. A determinant is linear in each row, so by
 * Hadamard's inequality it is off by at most n e times the product of the rows' lengths, each
 * raised to at least 1. Multiplying the pivots adds 8n u^2 of the same. */
PER_DIMENSION ConeSums sum_share(const Summation *summation, size_t size, size_t first, size_t end)
{
    double *storage = memory_new(2 * size * (size + 1), sizeof *storage);
    Elimination work = {0};
    ConeSums sums = {0};
    for (size_t id = first; id < end; id++) {
        const uint32_t *vertices = vertices_of(summation->triangulation, id);
        double longest = 1;
        double squares = 1;
        for (size_t i = 0; i < size; i++) {
            double *row = work.rows[i] = storage + 2 * i * (size + 1);
            for (size_t j = 0; j < size; j++) {
                row[j] = summation->edges[vertices[i] * size + j].high;
                row[size + 1 + j] = summation->edges[vertices[i] * size + j].low;
            }
            row[size] = 1;
            row[2 * size + 1] = 0;
            const double square = larger(1, dot_product(row, row, size));
            longest = larger(longest, square);
            squares *= square;
        }
        double growth = 1 + sqrt(longest);
        const DoubleDouble determinant = eliminate(&work, size, &growth);
        sums.determinants = dd_sum(sums.determinants, determinant);
        sums.error += growth * sqrt(squares);
        if (summation->metric && determinant.high > 0)
            sums.areas = dd_sum(sums.areas, cone_area(&work, size, determinant, summation->metric));
    }
    free(storage);
    sums.error *= 0x1p-98 * (double)(size * size * size);
    return sums;
}

static void sum_one_share(void *context, size_t thread, size_t share)
{
    (void)thread;
    const Summation *summation = context;
    const size_t size = summation->triangulation->dimension;
    const size_t first = share * CONES_PER_SHARE;
    const size_t end = size_min(first + CONES_PER_SHARE, summation->triangulation->count);
    summation->shares[share] = size == 4   ? sum_share(summation, 4, first, end)
                               : size == 5 ? sum_share(summation, 5, first, end)
                               : size == 6 ? sum_share(summation, 6, first, end)
                                           : sum_share(summation, size, first, end);
}

ConeSums cones_sum(const Triangulation *triangulation, const DoubleDouble *edges,
                   const DoubleDouble *metric, size_t threads)
{
    const size_t count = (triangulation->count + CONES_PER_SHARE - 1) / CONES_PER_SHARE;
    Summation summation = {triangulation, edges, metric, memory_new(count, sizeof(ConeSums))};
    threads_share(sum_one_share, &summation, count, threads);
    ConeSums sums = {0};
    for (size_t i = 0; i < count; i++) {
        sums.determinants = dd_sum(sums.determinants, summation.shares[i].determinants);
        sums.areas = dd_sum(sums.areas, summation.shares[i].areas);
        sums.error += summation.shares[i].error;
    }
    /* No term has been through more additions than this. */
    sums.error += (double)(CONES_PER_SHARE + count) * 0x1p-103 * sums.determinants.high;
    free(summation.shares);
    return sums;
}
