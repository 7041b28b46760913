/* Linear equations in floating point, with proved bounds on their errors.
 *
 * Here and in the rest of polytope/, u = 2^-53, and a norm is the largest row sum, or for a vector
 * the largest entry. Each bound has a factor to spare for higher orders and for its own rounding.
 */
#ifndef CHULL_POLYTOPE_LINEAR_H
#define CHULL_POLYTOPE_LINEAR_H

#include <math.h>

#include "geom/cloud.h"

#define ROUNDOFF 0x1p-53

PER_DIMENSION double dot_product(const double *a, const double *b, size_t size)
{
    double sums[2] = {0, 0};
    for (size_t i = 0; i + 1 < size; i += 2) {
        sums[0] += a[i] * b[i];
        sums[1] += a[i + 1] * b[i + 1];
    }
    return sums[0] + sums[1] + (size % 2 ? a[size - 1] * b[size - 1] : 0);
}

PER_DIMENSION double l1_norm(const double *a, size_t size)
{
    double sum = 0;
    for (size_t i = 0; i < size; i++)
        sum += fabs(a[i]);
    return sum;
}

PER_DIMENSION void add_multiple(double *restrict to, double factor, const double *restrict from,
                                size_t size)
{
    for (size_t i = 0; i < size; i++)
        to[i] += factor * from[i];
}

/* The row from `k` on with the largest entry in column `k`. A branch would be mispredicted. */
PER_DIMENSION size_t choose_pivot(double *const *rows, size_t k, size_t size, double *largest)
{
    size_t best = k;
    *largest = fabs(rows[k][k]);
    for (size_t i = k + 1; i < size; i++) {
        best += (i - best) * (fabs(rows[i][k]) > *largest);
        *largest = larger(*largest, fabs(rows[i][k]));
    }
    return best;
}

/* Each entry of the square `matrix`, which is stored by rows, is within `error` of that of a true
 * one. Returns a bound on the norm of `inverse` less the true inverse, or infinity. A finite bound
 * proves that there is one. */
double linear_invert(const double *matrix, size_t size, double error, double *inverse);

/* Finds the `normal` whose dot product with each of `size` points is 1, and likewise returns a
 * bound on the error of its entries. The points are those rows of `points` that `ids` name. */
double linear_normal(const double *points, const uint32_t *ids, size_t size, double error,
                     double *normal);

#endif
