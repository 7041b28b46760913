/* A polygon with a limit on its corners. */
#ifndef CHULL_PLANE_FEWER_CORNERS_H
#define CHULL_PLANE_FEWER_CORNERS_H

#include "plane/polygon.h"

/* Sets `ring` to `most` of the hull's corners, which must be more, chosen to leave out little area.
 * It takes O(most log h), and O(h) besides. */
void fewer_corners(Kernel *kernel, const Polygon *hull, size_t most, PointList *ring);

#endif
