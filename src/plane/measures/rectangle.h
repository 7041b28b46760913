/* A smallest-area enclosing rectangle. Of equals, it is the one on the polygon's first edge. */
#ifndef CHULL_PLANE_MEASURES_RECTANGLE_H
#define CHULL_PLANE_MEASURES_RECTANGLE_H

#include "plane/polygon.h"

/* The angle is the length's, in degrees from 0 to below 180, or below 90 for a square. The rest are
 * exact values rounded once. */
typedef struct {
    double length, width, area, angle;
} RectangleSize;

RectangleSize rectangle_size(Kernel *kernel, const Polygon *polygon);

/* Its corners, anticlockwise from the smallest, rounded outward so that they hold the polygon's
 * under both models. For a segment or a point, corners coincide. If one would overflow, they are
 * those of the axis-aligned bounding box. */
void rectangle_corners(Kernel *kernel, const Polygon *polygon, Point corners[4]);

#endif
