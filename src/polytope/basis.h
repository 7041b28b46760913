/* The exact inverse of a matrix that is built a column at a time, by integer pivoting (Edmonds
 * 1967; Bareiss 1968). All the exact linear algebra in polytope/ is done with it.
 *
 * The columns are points in homogeneous coordinates, with the weight first. Each takes one row of
 * the inverse, which then gives any point's barycentric coordinate for it, times the determinant.
 * A row that is still free is 0 on the whole flat of the points that have entered. */
#ifndef CHULL_POLYTOPE_BASIS_H
#define CHULL_POLYTOPE_BASIS_H

#include <gmp.h>

#include "geom/cloud.h"
#include "geom/exact.h"

#define NO_ROW SIZE_MAX

/* A zeroed basis may be reset or freed. */
typedef struct {
    size_t size;
    mpz_ptr inverse;     /* by rows, times the determinant */
    mpz_ptr determinant; /* its absolute value */
    mpz_ptr column;      /* where the caller puts a point */
    mpz_ptr image;       /* the inverse times that column */
    bool taken[MOST_LIFTED_AXES + 1];
} Basis;

/* Divides integers by the power of 2 that brings the largest to between 1/2 and 1 in size. Each
 * result is truncated, so it is off by at most 2^-52 of itself, or by 2^-1074. */
void integers_scale(mpz_srcptr integers, size_t count, double *scaled);

/* Makes it the identity, with every row free. Its size is fixed by the first call. */
void basis_reset(Basis *basis, size_t size);
void basis_free(Basis *basis);

static inline mpz_ptr basis_row(const Basis *basis, size_t row)
{
    return basis->inverse + row * basis->size;
}

/* The free row that has `number` free ones before it. */
static inline size_t basis_untaken_row(const Basis *basis, size_t number)
{
    size_t row = 0;
    while (basis->taken[row] || number-- > 0)
        row++;
    return row;
}

/* Sets one entry of the image, and returns its sign. */
int basis_evaluate(Basis *basis, size_t row);

/* Sets the whole image. */
void basis_transform(Basis *basis);

/* Gives the row to the column whose image has been set, and is not 0 there. */
void basis_pivot(Basis *basis, size_t row);

/* Gives the column a free row, or returns NO_ROW if it depends on those that have entered. */
size_t basis_enter(Basis *basis);

#endif
