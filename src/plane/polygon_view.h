/* Binary searches on a convex polygon, whether its corners are in an array or in trees. */
#ifndef CHULL_PLANE_POLYGON_VIEW_H
#define CHULL_PLANE_POLYGON_VIEW_H

#include "plane/polygon.h"

/* Corners have positions that rise anticlockwise, perhaps with gaps: 0 for the smallest, `turn` for
 * the largest, `total` for the smallest again, and so on for one more lap. */
typedef struct PolygonView PolygonView;
struct PolygonView {
    const void *store;
    size_t turn, total;
    const Point *(*corner)(const PolygonView *view, size_t position);
    size_t (*next)(const PolygonView *view, size_t position);
    size_t (*previous)(const PolygonView *view, size_t position);
    /* The start of an edge between two corners, such that bisection takes O(log n) steps. */
    size_t (*middle)(const PolygonView *view, size_t from, size_t to);
};

PolygonView polygon_view_of(const Polygon *polygon);

/* The corners between two positions. polygon_view_try_arcs fills in the last two members. */
typedef struct {
    size_t from, to;
    bool near;       /* all are within the distance of the segment that joins the ends */
    size_t farthest; /* if not, the first of those farthest from its line */
} Arc;

enum {
    POLYGON_VIEW_MOST_ARCS = 16
};

/* Fills in the findings of up to POLYGON_VIEW_MOST_ARCS arcs, which is quicker than one at a time.
 * Each takes O(log n), except for corners that overhang an end of the segment and are at nearly
 * that distance from it. */
void polygon_view_try_arcs(Kernel *kernel, const PolygonView *view, double distance, Arc *arcs,
                           size_t count);

#endif
