/* Stand-ins for points that are too large, small, far out or flat for the first filter. */
#ifndef CHULL_PLANE_NORMALISE_H
#define CHULL_PLANE_NORMALISE_H

#include "geom/exact.h"

typedef enum {
    NORMALISE_AXES,     /* moves and scales each axis, which is cheap */
    NORMALISE_AND_SHEAR /* may also level points that are nearly on a line, with GMP */
} Normalisation;

/* For one or more sorted points; NULL if they are best left as they are. Otherwise a new array,
 * indexed by position, of what they stand for, mapped exactly and then rounded once. The map keeps
 * orientations, and the result is as close as the filter assumes, so it may decide for them: see
 * Kernel's `originals`. Rounding keeps the order on each axis, but may make coordinates equal. */
Point *normalise(Model model, Normalisation normalisation, const Point *points, size_t count,
                 size_t threads);

#endif
