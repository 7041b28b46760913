/* A hull's shape for programs that compute in doubles. */
#ifndef CHULL_OUTPUT_PLANE_OUTLINE_H
#define CHULL_OUTPUT_PLANE_OUTLINE_H

#include "output/operations.h"

/* The hull's exact corners. Sets the printer's kernel to their model. */
Polygon hull_polygon(Printer *printer, const Hull *hull);

/* An Outliner of one part: distinct places of the hull. As a polygon they are simple and
 * anticlockwise even under the binary model, for which a sliver may lose corners or become a line.
 */
GeometryType outline_of(Printer *printer, const Hull *hull, Layers *parts);

#endif
