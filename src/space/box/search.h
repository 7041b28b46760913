/* Branch and bound over all rotations, for the box of least volume. */
#ifndef CHULL_SPACE_BOX_SEARCH_H
#define CHULL_SPACE_BOX_SEARCH_H

#include "geom/polytope.h"
#include "geom/vector.h"

/* A right-handed frame, and how far the points reach along each of its axes. */
typedef struct {
    Vector axes[3];
    double low[3], high[3];
    uint32_t ends[3][2]; /* the points that reach that far */
} Fit;

/* A hull in working coordinates: about 1 long, longest along x and thinnest along z. */
typedef struct {
    const Polytope *hull;
    Vector *at;
    double least_width; /* it is nowhere thinner, or else a thinner side is lost in rounding */
} ScaledHull;

/* Sets the rest of a fit from its axes. */
void fit_around(const ScaledHull *scaled, Fit *fit);

double fit_volume(const ScaledHull *scaled, const Fit *fit);

/* A fit to a solid whose volume is within 1 part in 1,000 of the least. */
Fit fit_search(const ScaledHull *scaled);

#endif
