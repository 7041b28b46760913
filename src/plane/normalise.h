/* Stand-ins for points too large, small, distant or nearly collinear for the floating-point
 * filter. */
#ifndef CHULL_PLANE_NORMALISE_H
#define CHULL_PLANE_NORMALISE_H

#include "geom/exact.h"

typedef enum {
    NORMALISE_AXES,     /* moves and scales each axis, which is cheap */
    NORMALISE_AND_SHEAR /* may also shear nearly collinear points onto the x axis, with GMP */
} Normalisation;

/* Takes one or more sorted points, and returns NULL if they are best left as they are. Otherwise it
 * returns a new array of stand-ins, indexed by position: each point's exact value under an affine
 * map, rounded once. The map keeps orientations and the error is what the floating-point filter
 * assumes, so the filter may decide on stand-ins; see Kernel's `originals`. Rounding keeps the
 * order on each axis, but may make coordinates equal. */
Point *normalise(Model model, Normalisation normalisation, const Point *points, size_t count,
                 size_t threads);

#endif
