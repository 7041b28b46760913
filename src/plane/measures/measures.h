/* Sizes and centres. Each is worked out exactly and rounded once, except the perimeter, which sums
 * edges rounded in that way. Results may overflow to infinity. */
#ifndef CHULL_PLANE_MEASURES_MEASURES_H
#define CHULL_PLANE_MEASURES_MEASURES_H

#include "plane/polygon.h"

typedef struct {
    double area;
    Point centroid;
} Mass;

/* A segment's centroid is its midpoint. */
Mass measure_mass(Kernel *kernel, const Polygon *polygon);

/* A segment's perimeter is twice its length. */
double measure_perimeter(Kernel *kernel, const Polygon *polygon);

#endif
