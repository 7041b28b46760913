/* What a tolerance, or a limit on its corners, does to an exact hull. For a tolerance, `ring` must
 * start empty. */
#ifndef CHULL_PLANE_TOLERANCE_H
#define CHULL_PLANE_TOLERANCE_H

#include "plane/polygon_view.h"

/* The sorted places within `distance` of the boundary, in the order of their nearest points on it.
 * Of those that share one, the nearer comes first. */
void tolerance_boundary(Kernel *kernel, const Polygon *hull, double distance, const Point *places,
                        size_t count, PointList *ring);

/* A subset of the corners, minimal under inclusion, that leaves none over `distance` outside. */
void tolerance_corners(Kernel *kernel, const Polygon *hull, double distance, PointList *ring);

/* The same, without looking at every corner. The indices listed are positions on the view. */
void tolerance_polygon_view(Kernel *kernel, const PolygonView *hull, double distance,
                            PointList *ring);

/* Sets `ring` to `most` of the hull's corners, which must be more, chosen to leave out little area.
 * It takes O(most log h), and O(h) besides. */
void fewer_corners(Kernel *kernel, const Polygon *hull, size_t most, PointList *ring);

#endif
