/* Convex polygons, and where points lie relative to them. */
#ifndef CHULL_PLANE_POLYGON_H
#define CHULL_PLANE_POLYGON_H

#include "geom/gauge.h"
#include "geom/polytope.h"
#include "geom/predicates.h"

/* A view of one or more true corners, anticlockwise from the smallest. The lower chain runs from
 * corner 0 to the largest, corner `turn`; the upper chain runs back. */
typedef struct {
    const Point *corners;
    size_t count, turn;
} Polygon;

/* Rotates a ring of distinct places so that it starts at the smallest. */
void ring_start_at_smallest(Point *ring, size_t count);

Polygon polygon_of(const Point *corners, size_t count);

/* The corner at a position below twice the count, wrapping round once. */
static inline const Point *polygon_corner(const Polygon *polygon, size_t position)
{
    assert(position < 2 * polygon->count);
    return &polygon->corners[position < polygon->count ? position : position - polygon->count];
}

/* Whether the point is between the smallest and largest corners in sorted order. */
static inline bool polygon_spans(const Polygon *polygon, const Point *point)
{
    return !place_before(point, &polygon->corners[0]) &&
           !place_before(&polygon->corners[polygon->turn], point);
}

/* O(log h). */
Location polygon_locate(Kernel *kernel, const Polygon *polygon, const Point *point);

/* An edge that has the point strictly on its right, for a point outside three or more corners.
 * Edge i starts at corner i. O(log h). */
size_t polygon_facing_edge(Kernel *kernel, const Polygon *polygon, const Point *point);

/* Whether the two share a point. Only corners within both x ranges are looked at. */
bool polygons_meet(Kernel *kernel, const Polygon *a, const Polygon *b);

/* Follows both chains for points that come in sorted order, in O(1) a point. */
typedef struct {
    const Polygon *polygon;
    size_t lower_end, upper_start;
    Line lower, upper;
} PolygonWalk;

PolygonWalk walk_start(const Polygon *polygon);

static inline void walk_advance_lower(PolygonWalk *walk)
{
    walk->lower = line_through(&walk->lower.b, polygon_corner(walk->polygon, ++walk->lower_end));
}

static inline void walk_advance_upper(PolygonWalk *walk)
{
    walk->upper = line_through(polygon_corner(walk->polygon, --walk->upper_start), &walk->upper.a);
}

/* Moves `lower` and `upper` to the edges below and above a point, not past the largest corner. */
static inline void walk_to(PolygonWalk *walk, const Point *point)
{
    assert(!place_before(&walk->polygon->corners[walk->polygon->turn], point));
    while (place_before(&walk->lower.b, point))
        walk_advance_lower(walk);
    while (place_before(&walk->upper.a, point))
        walk_advance_upper(walk);
}

/* gauge_new for a polygon. */
Gauge *polygon_gauge(const Polygon *polygon, Model model, double margin, size_t nodes);

#endif
