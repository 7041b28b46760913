/* The orders that hulls in space need. */
#ifndef CHULL_SPACE_ORDER_H
#define CHULL_SPACE_ORDER_H

#include "geom/keyed.h"

static inline void sort_by_index(Point3 *points, size_t count)
{
    Cloud view = cloud_view(points, count, 3);
    sort_records_by_index(&view, 0);
}

/* Puts the points along a Z-order curve, so that most are near to the one before. O(n). */
void sort_by_nearness(Point3 *points, size_t count);

/* The same by the nearness of their images, whose indices are the points' positions. The images are
 * sorted too, and in cells that are cubes. */
void sort_by_nearness_of(Point3 *points, Point3 *images, size_t count);

#endif
