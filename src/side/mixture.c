/* The side is first found for shares that are rounded to whole numbers with one sum. If none had to
 * be rounded, that is the answer.
 *
 * Otherwise it is only a guess at the corners, and every gap is found from the amounts themselves.
 * A point that is rounded across an edge of the diagram, such as the line from CoO2 to LiCoO2,
 * sticks out and looks like a corner however high it is. And a steep side magnifies any rounding.
 *
 * The guess changes no answer. But the method in integers has no filters, and without a guess it
 * would carry every row that was a corner of the rows before it.
 */
#include "side/mixture.h"

#include "geom/keyed.h"
#include "polytope/hull.h"
#include "side/diagram.h"

/* Below 10^15, so that both number models take a share as it is, and a multiple of every number up
 * to 36, so that most formulas need no rounding. */
#define SUM_OF_SHARES UINT64_C(866421317361600)

/* The largest part takes up the others' rounding. Returns whether there was any. */
static bool divide(Amounts *amounts, size_t row, mpz_ptr remainder, double *shares)
{
    const double *at = cloud_at(&amounts->rows, row);
    mpz_srcptr total = amounts->loaded;
    amounts_load(amounts, row);
    bool is_rounded = false;
    size_t largest = 0;
    double rest = (double)SUM_OF_SHARES;
    for (size_t part = 0; part + 1 < amounts->rows.axes; part++) {
        mpz_ptr share = amounts->loaded + 1 + part;
        mpz_mul_ui(share, share, SUM_OF_SHARES);
        mpz_tdiv_qr(share, remainder, share, total);
        is_rounded |= mpz_sgn(remainder) != 0;
        mpz_mul_2exp(remainder, remainder, 1);
        shares[part] = mpz_get_d(share) + (mpz_cmp(remainder, total) >= 0);
        rest -= shares[part];
        largest = at[part] > at[largest] ? part : largest;
    }
    shares[largest] += rest;
    return is_rounded;
}

/* Fills the empty `shares`, whose indices are the rows' positions. The last share follows from the
 * others and is left out, unless it is the only one. Returns whether any was rounded. */
static bool find_shares(Amounts *amounts, Cloud *shares)
{
    const Cloud *rows = &amounts->rows;
    mpz_ptr remainder = integers_new(1);
    bool is_rounded = false;
    for (size_t row = 0; row < rows->count; row++) {
        double *at = cloud_room(shares, 1);
        is_rounded |= divide(amounts, row, remainder, at);
        at[shares->axes - 1] = cloud_at(rows, row)[rows->axes - 1];
        cloud_set_index(shares, shares->count++, row);
    }
    integers_free(remainder, 1);
    return is_rounded;
}

static Fault find_rounded(Solver *solver, Task task, const Cloud *shares, bool boundary,
                          double *gaps, bool *is_listed)
{
    task.geometry = shares->axes == 2   ? &plane_geometry
                    : shares->axes == 3 ? &space_geometry
                                        : &polytope_geometry;
    task.search.listing = (Listing){.boundary = boundary, .every_copy = boundary};
    Layers side = layers_new(shares->axes);
    Cloud reordered = cloud_copy(shares);
    const Fault fault = side_find(solver, &task, &reordered, shares, gaps, &side);
    for (size_t i = 0; i < side.listed.count; i++)
        is_listed[cloud_index(&side.listed, i)] = true;
    cloud_free(&reordered);
    layers_free(&side);
    return fault;
}

Fault mixture_find(Solver *solver, const Task *task, Cloud *points, double *gaps, Layers *layers)
{
    sort_records_by_index(points, 0);
    Diagram diagram = {.is_listed = memory_zeroed(points->count, sizeof(bool)),
                       .gaps = memory_zeroed(points->count, sizeof(double))};
    amounts_start(&diagram.amounts, solver->kernel.pool.model, points);
    Cloud shares = cloud_new(size_max(points->axes - 1, 2));
    const bool is_exact = !find_shares(&diagram.amounts, &shares);
    Fault fault = find_rounded(solver, *task, &shares, is_exact && task->search.listing.boundary,
                               is_exact && gaps ? diagram.gaps : NULL, diagram.is_listed);
    if (!fault && !is_exact)
        fault = fault_of_check(solver, diagram_solve(&diagram, task));
    for (size_t row = 0; row < points->count; row++)
        if (diagram.is_listed[row])
            cloud_add(&layers->listed, cloud_at(points, row));
    if (gaps)
        memcpy(gaps, diagram.gaps, points->count * sizeof *gaps);
    layers_close(layers);
    cloud_free(&shares);
    amounts_free(&diagram.amounts);
    free(diagram.is_listed);
    free(diagram.gaps);
    return fault;
}
