/* Points are ordered by x and then y, as if the plane were sheared infinitesimally. No edge is then
 * vertical, and points and segments need no cases of their own. */
#include "plane/polygon.h"

typedef enum {
    LOWER,
    UPPER
} Chain;

void ring_start_at_smallest(Point *ring, size_t count)
{
    size_t smallest = 0;
    for (size_t i = 1; i < count; i++)
        if (place_before(&ring[i], &ring[smallest]))
            smallest = i;
    points_rotate(ring, count, smallest);
}

Polygon polygon_of(const Point *corners, size_t count)
{
    assert(count > 0);
    size_t turn = 0;
    while (turn + 1 < count && place_before(&corners[turn], &corners[turn + 1]))
        turn++;
    for (size_t i = turn; i < count && count > 1; i++)
        assert(place_before(&corners[(i + 1) % count], &corners[i]));
    return (Polygon){corners, count, turn};
}

static size_t chain_edges(const Polygon *polygon, Chain chain)
{
    return chain == LOWER || polygon->count == 1 ? polygon->turn : polygon->count - polygon->turn;
}

/* Both chains are counted from the smallest corner. */
static const Point *chain_corner(const Polygon *polygon, Chain chain, size_t step)
{
    return polygon_corner(polygon, chain == LOWER ? step : polygon->count - step);
}

/* The first corner that is not before `point`, or else the last. */
static size_t chain_search(const Polygon *polygon, Chain chain, const Point *point)
{
    size_t low = 0;
    for (size_t high = chain_edges(polygon, chain); low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (place_before(chain_corner(polygon, chain, middle), point))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* For a point that the polygon spans. */
static Location chain_side(Kernel *kernel, const Polygon *polygon, Chain chain, const Point *point)
{
    const size_t step = chain_search(polygon, chain, point);
    if (step == 0)
        return ON_BOUNDARY;
    const int side = orientation(kernel, chain_corner(polygon, chain, step - 1),
                                 chain_corner(polygon, chain, step), point);
    return (Location)(chain == LOWER ? side : -side);
}

Location polygon_locate(Kernel *kernel, const Polygon *polygon, const Point *point)
{
    if (!polygon_spans(polygon, point))
        return OUTSIDE;
    const Location lower = chain_side(kernel, polygon, LOWER, point);
    const Location upper = chain_side(kernel, polygon, UPPER, point);
    return lower < upper ? lower : upper;
}

size_t polygon_facing_edge(Kernel *kernel, const Polygon *polygon, const Point *point)
{
    const size_t lower = size_max(chain_search(polygon, LOWER, point), 1);
    if (orientation(kernel, &polygon->corners[lower - 1], &polygon->corners[lower], point) == RIGHT)
        return lower - 1;
    return polygon->count - size_max(chain_search(polygon, UPPER, point), 1);
}

/* Whether a corner on a's chain reaches b's opposite chain. */
static bool corner_reaches(Kernel *kernel, const Polygon *a, Chain chain, const Polygon *b)
{
    for (size_t step = chain_search(a, chain, b->corners); step <= chain_edges(a, chain); step++) {
        const Point *corner = chain_corner(a, chain, step);
        if (!polygon_spans(b, corner))
            break;
        if (chain_side(kernel, b, chain == LOWER ? UPPER : LOWER, corner) != OUTSIDE)
            return true;
    }
    return false;
}

/* The gap between a's top and b's bottom is convex, so it is least at a corner of either. */
static bool top_reaches_bottom(Kernel *kernel, const Polygon *a, const Polygon *b)
{
    return corner_reaches(kernel, a, UPPER, b) || corner_reaches(kernel, b, LOWER, a);
}

bool polygons_meet(Kernel *kernel, const Polygon *a, const Polygon *b)
{
    return top_reaches_bottom(kernel, a, b) && top_reaches_bottom(kernel, b, a);
}

PolygonWalk walk_start(const Polygon *polygon)
{
    const Point *first = polygon->corners;
    return (PolygonWalk){polygon, 1, polygon->count - 1,
                         line_through(first, polygon_corner(polygon, 1)),
                         line_through(polygon_corner(polygon, polygon->count - 1), first)};
}

Gauge *polygon_gauge(const Polygon *polygon, Model model, double margin, size_t nodes)
{
    if (nodes < FEWEST_NODES || polygon->count > UINT32_MAX)
        return NULL;
    const uint32_t count = (uint32_t)polygon->count;
    Cone *cones = memory_new(count, sizeof *cones);
    for (uint32_t i = 0, before = count - 1; i < count; before = i++) {
        const uint32_t next = i + 1 < count ? i + 1 : 0;
        cones[i] = (Cone){{i, next}, {next, before}};
    }
    Cloud corners = cloud_new(2);
    cloud_add_all(&corners, polygon->corners, count);
    Gauge *gauge = gauge_new(&corners, cones, model, margin, nodes);
    cloud_free(&corners);
    free(cones);
    return gauge;
}
