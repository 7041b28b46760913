/* How many dimensions points take up, and the hulls of those that fit in a plane. */
#ifndef CHULL_SPACE_FLAT_H
#define CHULL_SPACE_FLAT_H

#include "geom/polytope.h"
#include "plane/hull.h"

typedef struct {
    size_t dimensions;
    uint32_t ids[4]; /* one more than that, which span them: first the least place and greatest */
    size_t axis; /* below three dimensions, different places have different projections along it */
} Span3;

/* Of one or more points. O(n). */
Span3 span_of(Kernel *kernel, const Point3 *points, size_t count);

/* The points' projections along the axis, indexed by position. */
PointList projections_of(const Point3 *points, size_t count, size_t axis);

/* Adds the positions of the corners of coplanar points to `ring`, anticlockwise as seen from up
 * the axis. Each is its lowest copy, or is given once for every copy. */
void flat_ring(Solver *solver, const Algorithm *algorithm, const Point3 *points, size_t count,
               size_t axis, bool every_copy, IdList *ring);

#endif
