/* Sizes and centres. Each is worked out exactly and rounded once, except the perimeter, which sums
 * edges rounded in that way. Results may overflow to infinity. */
#ifndef CHULL_GEOM_MEASURES_H
#define CHULL_GEOM_MEASURES_H

#include "geom/polygon.h"

typedef struct {
    double area, perimeter, centroid_x, centroid_y, diameter, width;
} Measures;

/* A segment's perimeter is twice its length, and its centroid its midpoint. */
Measures measure_polygon(Kernel *kernel, const Polygon *polygon);

/* The mean of one or more points. */
Point measure_mean(Kernel *kernel, const Point *points, size_t count);

#endif
