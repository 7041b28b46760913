/* One hull, by any algorithm, listed the same way for all of them. */
#ifndef CHULL_PLANE_HULL_H
#define CHULL_PLANE_HULL_H

#include "hull/geometry.h"
#include "plane/algorithms/algorithms.h"

/* Fills the empty `listed` with the hull of one or more points, anticlockwise from the smallest. It
 * reorders the points, and returns a number n such that all those listed are among the first n. */
size_t hull_list(Solver *solver, const Algorithm *algorithm, const Listing *listing, Point *points,
                 size_t count, PointList *listed);

/* Sets `ring` to what is listed of sorted, distinct places. */
void hull_ring(Kernel *kernel, const Listing *listing, const Point *places, size_t count,
               PointList *ring);

/* Sets `corners` to the exact corners of one or more points, which are left as they are. */
void hull_corners(Kernel *kernel, const Point *points, size_t count, PointList *corners);

#endif
