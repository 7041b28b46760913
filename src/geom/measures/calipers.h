/* Rotating calipers (Toussaint 1983): O(h), with every choice made exactly. */
#ifndef CHULL_GEOM_CALIPERS_H
#define CHULL_GEOM_CALIPERS_H

#include "geom/polygon.h"

/* The least and greatest distance across a polygon of two or more corners. */
void calipers_spread(Kernel *kernel, const Polygon *polygon, double *width, double *diameter);

/* A smallest-area enclosing rectangle, anticlockwise from its smallest corner. Of equals, it is the
 * one on the first edge. For a segment or a point, corners coincide. */
void calipers_rectangle(Kernel *kernel, const Polygon *polygon, Point rectangle[4]);

#endif
