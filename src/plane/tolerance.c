#include "plane/tolerance.h"

#include "geom/keyed.h"
#include "geom/sort.h"
#include "plane/band.h"
#include "plane/polygon.h"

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

void tolerance_boundary(Kernel *kernel, const Polygon *hull, double distance, const Point *places,
                        size_t count, PointList *ring)
{
    assert(ring->count == 0 && places_rise(places, count));
    Band band = band_new(hull, distance);
    Gauge *deep = polygon_gauge(hull, kernel->pool.model, distance, gauge_nodes_for(count, 2));
    KeyedList near = {0}; /* each near place's position, by its nearest edge */
    for (size_t i = 0; i < count; i++) {
        if (gauge_holds_point(deep, &places[i]))
            continue;
        const size_t edge = band_nearest_edge(kernel, &band, &places[i]);
        if (edge != BAND_NO_EDGE)
            list_add(&near, (Keyed){edge, i});
    }
    free(deep);
    band_free(&band);
    sort_keyed(near.at, near.count);
    while (ring->count < near.count) {
        const size_t first = ring->count;
        const size_t number = near.at[first].key;
        while (ring->count < near.count && near.at[ring->count].key == number)
            list_add(ring, places[near.at[ring->count].item]);
        Edge edge = {kernel, polygon_corner(hull, number), polygon_corner(hull, number + 1)};
        sort_points_by(ring->at + first, ring->count - first, before_along_edge, &edge);
    }
    list_free(&near);
}

/* Positions on a view. */
typedef LIST_OF(size_t) Positions;

/* The corners kept so far, as a list that is linked in order. */
typedef struct {
    Positions positions, nexts;
    Positions untried; /* entries whose arc to the next may need a cut */
} Cuts;

static void cut_after(Cuts *cuts, size_t entry, size_t position)
{
    const size_t added = cuts->positions.count;
    list_add(&cuts->positions, position);
    list_add(&cuts->nexts, cuts->nexts.at[entry]);
    cuts->nexts.at[entry] = added;
    list_add(&cuts->untried, added);
    list_add(&cuts->untried, entry);
}

static void try_cuts(Kernel *kernel, const PolygonView *hull, double distance, Cuts *cuts)
{
    const size_t count = size_min(cuts->untried.count, POLYGON_VIEW_MOST_ARCS);
    size_t entries[POLYGON_VIEW_MOST_ARCS];
    Arc arcs[POLYGON_VIEW_MOST_ARCS];
    cuts->untried.count -= count;
    for (size_t i = 0; i < count; i++) {
        entries[i] = cuts->untried.at[cuts->untried.count + i];
        arcs[i] = (Arc){.from = cuts->positions.at[entries[i]],
                        .to = cuts->positions.at[cuts->nexts.at[entries[i]]]};
    }
    polygon_view_try_arcs(kernel, hull, distance, arcs, count);
    for (size_t i = 0; i < count; i++)
        if (!arcs[i].near)
            cut_after(cuts, entries[i], arcs[i].farthest);
}

/* Douglas and Peucker's splitting, from the smallest and largest corners. */
static Positions split_arcs(Kernel *kernel, const PolygonView *hull, double distance)
{
    enum {
        FIRST,
        LAST
    };
    Cuts cuts = {0};
    for (size_t entry = FIRST; entry <= LAST; entry++) {
        list_add(&cuts.positions, entry * hull->total);
        list_add(&cuts.nexts, LAST);
    }
    cut_after(&cuts, FIRST, hull->turn);
    while (cuts.untried.count > 0)
        try_cuts(kernel, hull, distance, &cuts);
    Positions kept = cuts.untried;
    for (size_t entry = FIRST; entry != LAST; entry = cuts.nexts.at[entry])
        list_add(&kept, cuts.positions.at[entry]);
    list_free(&cuts.positions);
    list_free(&cuts.nexts);
    return kept;
}

static bool is_needed(Kernel *kernel, const PolygonView *hull, double distance, size_t before,
                      size_t corner, size_t after)
{
    /* Usually the corner itself is too far, which spares a search. */
    const Point ends[] = {*hull->corner(hull, before), *hull->corner(hull, after)};
    const Band band = band_of_segment(ends, distance);
    if (!band_segment_holds(kernel, &band, hull->corner(hull, corner)))
        return true;
    Arc arc = {.from = before, .to = after > before ? after : after + hull->total};
    polygon_view_try_arcs(kernel, hull, distance, &arc, 1);
    return !arc.near;
}

/* One pass is enough: the polygon only shrinks, so a corner that is needed stays needed. */
static void drop_needless(Kernel *kernel, const PolygonView *hull, double distance,
                          Positions *corners)
{
    size_t *kept = corners->at;
    const size_t count = corners->count;
    size_t needed = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t before = needed > 0 ? kept[needed - 1] : kept[count - 1];
        const size_t after = i + 1 < count ? kept[i + 1] : kept[0];
        const bool only_one_left = needed == 0 && i + 1 == count;
        if (only_one_left || is_needed(kernel, hull, distance, before, kept[i], after))
            kept[needed++] = kept[i];
    }
    corners->count = needed;
}

static void add_position(const PolygonView *hull, size_t position, PointList *ring)
{
    const Point *corner = hull->corner(hull, position);
    list_add(ring, (Point){corner->x, corner->y, position});
}

void tolerance_polygon_view(Kernel *kernel, const PolygonView *hull, double distance,
                            PointList *ring)
{
    if (hull->turn == 0) {
        add_position(hull, 0, ring);
        return;
    }
    Positions kept = split_arcs(kernel, hull, distance);
    drop_needless(kernel, hull, distance, &kept);
    for (size_t i = 0; i < kept.count; i++)
        add_position(hull, kept.at[i], ring);
    ring_start_at_smallest(ring->at, ring->count);
    list_free(&kept);
}

void tolerance_corners(Kernel *kernel, const Polygon *hull, double distance, PointList *ring)
{
    const PolygonView view = polygon_view_of(hull);
    tolerance_polygon_view(kernel, &view, distance, ring);
    for (size_t i = 0; i < ring->count; i++)
        ring->at[i] = hull->corners[ring->at[i].index];
}
