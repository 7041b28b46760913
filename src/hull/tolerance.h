/* What a tolerance does to an exact hull. Both functions fill an empty `ring`. */
#ifndef CHULL_HULL_TOLERANCE_H
#define CHULL_HULL_TOLERANCE_H

#include "geom/polygon.h"

/* The places within `distance` of the boundary, in the order of their nearest points on it. Of
 * those that share one, the nearer comes first. */
void tolerance_boundary(Kernel *kernel, const Polygon *hull, double distance, const Point *places,
                        size_t count, PointList *ring);

/* Corners that leave none of the others more than `distance` outside, and of which no more can go.
 */
void tolerance_corners(Kernel *kernel, const Polygon *hull, double distance, PointList *ring);

#endif
