/* The orders that hulls in space need. */
#ifndef CHULL_SPACE_ORDER_H
#define CHULL_SPACE_ORDER_H

#include "geom/keyed.h"

static inline void sort_by_index(Point3 *points, size_t count)
{
    Cloud view = cloud_view(points, count, 3);
    sort_records_by_index(&view, 0);
}

/* Comparisons of two points, for qsort and bsearch. */
static inline int compare_indices3(const void *a, const void *b)
{
    const Point3 *p = a;
    const Point3 *q = b;
    return (p->index > q->index) - (p->index < q->index);
}

static inline int compare_places3(const void *a, const void *b)
{
    return place3_before(b, a) - place3_before(a, b);
}

/* Puts the points along a Z-order curve, so that most are near to the one before. O(n). */
void sort_by_nearness(Point3 *points, size_t count);

/* The same by the nearness of their images, whose indices are the points' positions. The images are
 * sorted too, and in cells that are cubes. */
void sort_by_nearness_of(Point3 *points, Point3 *images, size_t count);

#endif
