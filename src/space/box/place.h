/* Where a hull's box lies, in floating point. */
#ifndef CHULL_SPACE_BOX_PLACE_H
#define CHULL_SPACE_BOX_PLACE_H

#include "plane/polygon.h"
#include "space/box/search.h"

/* Working coordinates start at the low corner of the bounds, and are in units of 2^exponent. */
typedef struct {
    Bounds3 bounds;
    int exponent;
    Fit fit;
    bool upright; /* the bounds are the box */
} Placed;

/* Of a solid, or of a polygon, whose normal is then the first axis. */
Placed box_around_hull(const Polytope *hull);

/* Replaces the points by the corners of their hull. */
Polygon shadow_outline(Kernel *kernel, PointList *points);

#endif
