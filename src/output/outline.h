/* A hull's shape for programs that compute in doubles. */
#ifndef CHULL_OUTPUT_OUTLINE_H
#define CHULL_OUTPUT_OUTLINE_H

#include "output/format.h"

typedef enum {
    POINT,
    LINE_STRING,
    POLYGON
} GeometryType;

/* Sets `ring` to distinct places of the hull. As a polygon they are simple and anticlockwise even
 * under the binary model, for which a sliver may lose corners or become a line. */
GeometryType outline_of(Printer *printer, const Hull *hull, PointList *ring);

#endif
