/* Distances from points to convex polygons, right to 1 part in 10^9 and never 0. */
#ifndef CHULL_PLANE_DISTANCE_H
#define CHULL_PLANE_DISTANCE_H

#include "plane/polygon.h"

/* For a point outside, in O(log h). Sets the polygon's nearest point. */
double polygon_distance(Kernel *kernel, const Polygon *polygon, const Point *point, Point *nearest);

/* From a point inside to the boundary. O(log h), unless many edges are about equally near. */
double polygon_margin(Kernel *kernel, const Polygon *polygon, const Point *point);

#endif
