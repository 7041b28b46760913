/* A hull's shape for programs that compute in doubles. */
#ifndef CHULL_OUTPUT_PLANE_OUTLINE_H
#define CHULL_OUTPUT_PLANE_OUTLINE_H

#include "output/operations.h"

/* The hull's exact corners. Sets the printer's kernel to their model. */
Polygon hull_polygon(Printer *printer, const Hull *hull);

/* An Outliner that gives one part, of distinct places of the hull. A polygon is made simple and
 * anticlockwise under the binary model too, so a sliver may lose corners or become a line. */
GeometryType outline_of(Printer *printer, const Hull *hull, Layers *parts);

#endif
