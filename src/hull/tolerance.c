#include "hull/tolerance.h"

#include "geom/rim.h"
#include "geom/sieve.h"
#include "geom/sort.h"

typedef struct {
    Kernel *kernel;
    const Point *a, *b;
} Edge;

static bool before_along_edge(void *context, const Point *p, const Point *q)
{
    const Edge *edge = context;
    const int along = dot_sign(edge->kernel, edge->a, edge->b, p, q);
    return along != 0 ? along > 0 : cross_sign(edge->kernel, edge->a, edge->b, p, q) == LEFT;
}

/* A point for each near place, sorted: its x is the nearest edge and its index the place's slot. */
static PointList find_near(Kernel *kernel, const Polygon *hull, double distance,
                           const Point *places, size_t count)
{
    Rim rim = rim_new(hull, distance);
    Sieve sieve = {0};
    sieve_build(&sieve, kernel, hull, sieve_size_for(count), distance);
    PointList near = {0};
    for (size_t i = 0; i < count; i++) {
        if (sieve_holds_point(&sieve, &places[i]))
            continue;
        const size_t edge = rim_nearest_edge(kernel, &rim, &places[i]);
        if (edge != RIM_NO_EDGE)
            list_add(&near, (Point){(double)edge, 0, i});
    }
    sieve_free(&sieve);
    rim_free(&rim);
    sort_points(near.at, near.count);
    return near;
}

void tolerance_boundary(Kernel *kernel, const Polygon *hull, double distance, const Point *places,
                        size_t count, PointList *ring)
{
    PointList near = find_near(kernel, hull, distance, places, count);
    while (ring->count < near.count) {
        const size_t first = ring->count;
        const size_t number = (size_t)near.at[first].x;
        while (ring->count < near.count && near.at[ring->count].x == near.at[first].x)
            list_add(ring, places[near.at[ring->count].index]);
        Edge edge = {kernel, polygon_corner(hull, number), polygon_corner(hull, number + 1)};
        sort_points_by(ring->at + first, ring->count - first, before_along_edge, &edge);
    }
    list_free(&near);
}

/* Along a convex arc, the distance from the chord rises and then falls. */
static size_t farthest_from_chord(Kernel *kernel, const Polygon *hull, size_t from, size_t to)
{
    size_t low = from + 1;
    for (size_t high = to - 1; low < high;) {
        const size_t middle = (low + high) / 2;
        if (cross_sign(kernel, polygon_corner(hull, from), polygon_corner(hull, to),
                       polygon_corner(hull, middle), polygon_corner(hull, middle + 1)) == RIGHT)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Douglas and Peucker's splitting, from the smallest and largest corners. The positions kept grow
 * from the front of `kept` while the arcs' ends still to do are stacked at its back. */
static size_t split_arcs(Kernel *kernel, const Rim *rim, size_t *kept)
{
    const size_t total = rim->polygon.count;
    size_t count = 0;
    size_t top = total + 1;
    kept[--top] = total;
    kept[--top] = rim->polygon.turn;
    for (size_t from = 0; from < total;) {
        const size_t to = kept[top];
        if (rim_covers_arc(kernel, rim, from, to)) {
            kept[count++] = from;
            from = kept[top++];
        } else {
            kept[--top] = farthest_from_chord(kernel, &rim->polygon, from, to);
        }
    }
    return count;
}

/* One pass is enough: the polygon only shrinks, so a corner that is needed stays needed. */
static size_t drop_needless(Kernel *kernel, const Rim *rim, size_t *kept, size_t count)
{
    const size_t total = rim->polygon.count;
    size_t needed = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t before = needed > 0 ? kept[needed - 1] : kept[count - 1];
        const size_t after = i + 1 < count ? kept[i + 1] : kept[0];
        const bool only_one_left = needed == 0 && i + 1 == count;
        if (only_one_left ||
            !rim_covers_arc(kernel, rim, before, after > before ? after : after + total))
            kept[needed++] = kept[i];
    }
    return needed;
}

void tolerance_corners(Kernel *kernel, const Polygon *hull, double distance, PointList *ring)
{
    if (hull->count == 1) {
        list_add(ring, hull->corners[0]);
        return;
    }
    Rim rim = rim_new(hull, distance);
    size_t *kept = memory_new(hull->count + 1, sizeof *kept);
    const size_t count = drop_needless(kernel, &rim, kept, split_arcs(kernel, &rim, kept));
    for (size_t i = 0; i < count; i++)
        list_add(ring, hull->corners[kept[i]]);
    ring_start_at_smallest(ring->at, ring->count);
    free(kept);
    rim_free(&rim);
}
