/* The flat (affine subspace) that points span, and the hulls of those that fit in a plane. */
#ifndef CHULL_SPACE_FLAT_H
#define CHULL_SPACE_FLAT_H

#include "geom/polytope.h"
#include "plane/hull.h"

typedef struct {
    size_t dimensions;
    uint32_t ids[4]; /* dimensions + 1 points that span it, the least and the greatest first */
    size_t axis;     /* if it is not all of space, projection along this axis is one to one */
} Span3;

/* The flat of one or more points, in O(n). */
Span3 span_of(Kernel *kernel, const Point3 *points, size_t count);

/* The points' projections along the axis, indexed by position. */
PointList projections_of(const Point3 *points, size_t count, size_t axis);

/* Adds the positions of the corners of coplanar points to `ring`, anticlockwise as seen from up the
 * axis. A corner is its lowest-indexed copy, or with `every_copy` all of them. */
void flat_ring(Solver *solver, const Algorithm *algorithm, const Point3 *points, size_t count,
               size_t axis, bool every_copy, IdList *ring);

#endif
