/* A quick test that sorted places lie deeper within a polygon than its rim reaches. */
#ifndef CHULL_HULL_DEPTHS_H
#define CHULL_HULL_DEPTHS_H

#include "geom/rim.h"

/* A convex polygon whose corners are proved to be that deep, and a walk along it. */
typedef struct {
    PointList corners;
    Polygon polygon;
    PolygonWalk walk;
} Depths;

/* Fills a zeroed Depths, which must then stay where it is. If too few places are to be tested to
 * repay the work, it holds nothing. */
void depths_build(Depths *depths, Kernel *kernel, const Rim *rim, size_t places);

static inline void depths_free(Depths *depths)
{
    list_free(&depths->corners);
}

/* Places must come in sorted order. One that is not held may be anywhere. */
static inline bool depths_hold(Depths *depths, Kernel *kernel, const Point *place)
{
    if (depths->polygon.count < 3 || !polygon_spans(&depths->polygon, place))
        return false;
    walk_to(&depths->walk, place);
    return line_side(kernel, &depths->walk.lower, place) == LEFT &&
           line_side(kernel, &depths->walk.upper, place) == LEFT;
}

#endif
