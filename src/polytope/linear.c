#include "polytope/linear.h"

enum {
    MOST_FACTORED = 12
};

static size_t largest_in_column(const double *matrix, size_t size, size_t column)
{
    size_t best = column;
    for (size_t row = column + 1; row < size; row++)
        if (fabs(matrix[row * size + column]) > fabs(matrix[best * size + column]))
            best = row;
    return best;
}

PER_DIMENSION void swap_entries(double *a, double *b, size_t count, size_t stride)
{
    for (size_t i = 0; i < count * stride; i += stride) {
        const double held = a[i];
        a[i] = b[i];
        b[i] = held;
    }
}

/* Gauss-Jordan elimination in place. */
static bool invert(double *matrix, size_t size)
{
    size_t swapped[MOST_LIFTED_AXES + 1];
    for (size_t k = 0; k < size; k++) {
        double *pivot_row = matrix + k * size;
        swapped[k] = largest_in_column(matrix, size, k);
        swap_entries(pivot_row, matrix + swapped[k] * size, size, 1);
        if (!(fabs(pivot_row[k]) > 0x1p-200))
            return false;
        const double reciprocal = 1 / pivot_row[k];
        pivot_row[k] = 1;
        for (size_t j = 0; j < size; j++)
            pivot_row[j] *= reciprocal;
        for (double *row = matrix; row < matrix + size * size; row += size) {
            if (row == pivot_row)
                continue;
            const double factor = row[k];
            row[k] = 0;
            add_multiple(row, -factor, pivot_row, size);
        }
    }
    for (size_t k = size; k-- > 0;)
        swap_entries(matrix + k, matrix + swapped[k], size, size);
    return true;
}

/* For the true matrix A and any W, let R = I - W A. If |R| <= 1/2 then A has the inverse
 * (I - R)^-1 W, which is within 2 |R| |W| of W. R as computed is off by at most
 * |W| (n error + (n + 1) u |A|) + (n + 1) u, for matrices of size n. */
double linear_invert(const double *matrix, size_t size, double error, double *inverse)
{
    memcpy(inverse, matrix, size * size * sizeof *inverse);
    if (!invert(inverse, size))
        return INFINITY;
    double residual = 0;
    double norm = 0;
    double inverse_norm = 0;
    for (size_t i = 0; i < size; i++) {
        double row[MOST_LIFTED_AXES + 1];
        for (size_t j = 0; j < size; j++)
            row[j] = i == j;
        for (size_t k = 0; k < size; k++)
            add_multiple(row, -inverse[i * size + k], matrix + k * size, size);
        const double row_sum = l1_norm(row, size);
        if (!isfinite(row_sum))
            return INFINITY;
        residual = larger(residual, row_sum);
        norm = larger(norm, l1_norm(matrix + i * size, size));
        inverse_norm = larger(inverse_norm, l1_norm(inverse + i * size, size));
    }
    const double rounding = (double)(size + 1) * ROUNDOFF;
    residual += inverse_norm * ((double)size * error + rounding * norm) + rounding;
    return residual < 0.25 ? 2 * residual * inverse_norm : INFINITY;
}

static double normal_by_inverse(const double *points, const uint32_t *ids, size_t size,
                                double error, double *normal)
{
    double *matrix = memory_new(2 * size * size, sizeof *matrix);
    double *inverse = matrix + size * size;
    for (size_t i = 0; i < size; i++)
        memcpy(matrix + i * size, points + ids[i] * size, size * sizeof *matrix);
    const double bound = linear_invert(matrix, size, error, inverse);
    double norm = 0;
    for (size_t i = 0; i < size; i++) {
        normal[i] = 0;
        for (size_t j = 0; isfinite(bound) && j < size; j++)
            normal[i] += inverse[i * size + j];
        norm = larger(norm, l1_norm(inverse + i * size, size));
    }
    free(matrix);
    return isfinite(bound) ? bound + (double)size * ROUNDOFF * norm : INFINITY;
}

/* Gaussian elimination with partial pivoting, at a sixth of the cost of a proved inverse.
 *
 * Both the product LU and the matrix that the result solves exactly are within
 *     e = n error + (3n + 4) u n |U|
 * of the true matrix (Higham 2002, theorems 9.3 and 9.4, with |L| <= n). Solving again with the
 * sizes of the entries, and adding where one would subtract, gives K >= |(LU)^-1| (his section
 * 8.2). If K e <= 1/4 the true inverse has a norm below 2K, so the result x is off by at most
 * 2 K e |x|. K overestimates by a factor that is exponential in n. */
PER_DIMENSION double normal_by_factors(const double *points, const uint32_t *ids, size_t size,
                                       double error, double *normal)
{
    /* After each row come its right-hand side and that of the second system. */
    double storage[MOST_FACTORED][MOST_FACTORED + 2];
    double *rows[MOST_FACTORED];
    double reciprocals[MOST_FACTORED];
    for (size_t i = 0; i < size; i++) {
        rows[i] = storage[i];
        memcpy(rows[i], points + ids[i] * size, size * sizeof(double));
        rows[i][size] = rows[i][size + 1] = 1;
    }
#pragma GCC unroll 8
    for (size_t k = 0; k < size; k++) {
        double largest = 0;
        const size_t best = choose_pivot(rows, k, size, &largest);
        if (!(largest > 0x1p-60))
            return INFINITY;
        double *pivot_row = rows[best];
        rows[best] = rows[k];
        rows[k] = pivot_row;
        reciprocals[k] = 1 / pivot_row[k];
        for (size_t i = k + 1; i < size; i++) {
            const double factor = rows[i][k] * reciprocals[k];
            add_multiple(rows[i] + k + 1, -factor, pivot_row + k + 1, size - k);
            rows[i][size + 1] += fabs(factor) * pivot_row[size + 1];
        }
    }
    double sizes[MOST_FACTORED];
    double upper_norm = 0;
    double inverse_norm = 0;
    double longest = 0;
#pragma GCC unroll 8
    for (size_t done = 0; done < size; done++) {
        const size_t k = size - 1 - done;
        double value = rows[k][size];
        double bound = rows[k][size + 1];
        for (size_t j = size - 1; j > k; j--) {
            value -= rows[k][j] * normal[j];
            bound += fabs(rows[k][j]) * sizes[j];
        }
        normal[k] = value * reciprocals[k];
        sizes[k] = bound * fabs(reciprocals[k]);
        upper_norm = larger(upper_norm, l1_norm(rows[k] + k, size - k));
        inverse_norm = larger(inverse_norm, sizes[k]);
        longest = larger(longest, fabs(normal[k]));
    }
    const double n = (double)size;
    const double spread = inverse_norm * n * (error + (3 * n + 4) * ROUNDOFF * upper_norm);
    return spread < 0.25 ? 2 * spread * longest : INFINITY;
}

static double normal_if_small(const double *points, const uint32_t *ids, size_t size, double error,
                              double *normal)
{
    switch (size) {
    case 4:
        return normal_by_factors(points, ids, 4, error, normal);
    case 5:
        return normal_by_factors(points, ids, 5, error, normal);
    case 6:
        return normal_by_factors(points, ids, 6, error, normal);
    case 7:
        return normal_by_factors(points, ids, 7, error, normal);
    case 8:
        return normal_by_factors(points, ids, 8, error, normal);
    default:
        return size <= MOST_FACTORED ? normal_by_factors(points, ids, size, error, normal)
                                     : INFINITY;
    }
}

double linear_normal(const double *points, const uint32_t *ids, size_t size, double error,
                     double *normal)
{
    const double bound = normal_if_small(points, ids, size, error, normal);
    return bound < 0x1p-16 ? bound : normal_by_inverse(points, ids, size, error, normal);
}
