/* Stand-ins for points that are too large, small, far out or flat for the first filter. */
#ifndef CHULL_GEOM_ZOOM_H
#define CHULL_GEOM_ZOOM_H

#include "geom/exact.h"

typedef enum {
    ZOOM_AXES,     /* moves and scales each axis, which is cheap */
    ZOOM_AND_SHEAR /* may also level points that are nearly on a line, with GMP */
} Zoom;

/* For one or more sorted points; NULL if they are best left as they are. Otherwise a new array,
 * indexed by position, of what they stand for, mapped exactly and then rounded once. The map keeps
 * orientations, and the result is as close as the filter assumes, so it may decide for them: see
 * Kernel's `originals`. Rounding keeps the order on each axis, but may make coordinates equal. */
Point *zoom_in(Model model, Zoom zoom, const Point *points, size_t count, size_t threads);

#endif
