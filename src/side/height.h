/* The height of a point above a hyperplane, in floating point with proved bounds. */
#ifndef CHULL_SIDE_HEIGHT_H
#define CHULL_SIDE_HEIGHT_H

#include "geom/double_double.h"
#include "geom/exact.h"

/* The height is terms[0] plus, for each k below `count`, terms[k + 1] times coordinate axes[k]. */
typedef struct {
    Model model;
    size_t count;
    const uint8_t *axes;
    const DoubleDouble *terms;
} Height;

/* A term, for a positive `below`. It is NaN if it is too large or small for the bounds to hold, and
 * the two functions after it then prove nothing. */
DoubleDouble height_term(mpz_srcptr above, mpz_srcptr below);

/* Returns true only if the point is surely above the hyperplane. */
bool height_is_positive(const Height *height, const double *at);

/* Returns true only if the height is surely not 0 and `nearest` is the nearest double to it. For a
 * mixture, `shares` stand in for all the coordinates but the last; otherwise they are NULL. */
bool height_round(const Height *height, const double *at, const DoubleDouble *shares,
                  double *nearest);

#endif
