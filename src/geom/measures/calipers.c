#include "geom/measures/calipers.h"

/* The corners that are farthest along an edge, across from it, and back along it. */
typedef struct {
    size_t edge, ahead, across, behind;
} Jaws;

typedef int ProductSign(Kernel *, const Point *, const Point *, const Point *, const Point *);

/* Moves a jaw on while the step's product with the edge has the wanted sign. */
static size_t advance(Kernel *kernel, const Polygon *polygon, size_t edge, size_t jaw,
                      ProductSign *product, int wanted)
{
    while (product(kernel, polygon_corner(polygon, edge), polygon_corner(polygon, edge + 1),
                   polygon_corner(polygon, jaw), polygon_corner(polygon, jaw + 1)) == wanted)
        jaw = (jaw + 1) % polygon->count;
    return jaw;
}

/* Edges must be taken in order from 0. Each jaw goes once round in all. */
static void turn_to(Kernel *kernel, const Polygon *polygon, size_t edge, Jaws *jaws)
{
    const bool first = edge == 0;
    jaws->edge = edge;
    jaws->ahead = advance(kernel, polygon, edge, first ? 1 : jaws->ahead, dot_sign, 1);
    jaws->across = advance(kernel, polygon, edge, first ? 1 : jaws->across, cross_sign, LEFT);
    jaws->behind =
        advance(kernel, polygon, edge, first ? jaws->across : jaws->behind, dot_sign, -1);
}

static ExactVector chord(ExactPool *pool, const Polygon *polygon, size_t from, size_t to)
{
    return exact_vector(pool, polygon_corner(polygon, from), polygon_corner(polygon, to));
}

/* The best ratio so far. It starts as 1/0 for a least and 0/1 for a greatest. */
typedef struct {
    Exact *above, *below;
    int better;
} Record;

static Record record_new(ExactPool *pool, int better)
{
    Exact *above = exact_count(pool, better < 0);
    return (Record){above, exact_count(pool, better > 0), better};
}

static ExactRatio record_ratio(const Record *record)
{
    return (ExactRatio){record->above, record->below};
}

static bool record_offer(ExactPool *pool, Record *record, ExactRatio ratio)
{
    if (exact_compare(pool, ratio, record_ratio(record)) != record->better)
        return false;
    exact_assign(record->above, ratio.above);
    exact_assign(record->below, ratio.below);
    return true;
}

void calipers_spread(Kernel *kernel, const Polygon *polygon, double *width, double *diameter)
{
    ExactPool *pool = &kernel->pool;
    const size_t start = pool->used;
    const Exact *one = exact_count(pool, 1);
    Record narrowest = record_new(pool, -1);
    Record longest = record_new(pool, 1);
    size_t across = 1;
    for (size_t i = 0, used = pool->used; i < polygon->count; i++, pool->used = used) {
        across = advance(kernel, polygon, i, across, cross_sign, LEFT);
        const ExactVector edge = chord(pool, polygon, i, i + 1);
        const ExactVector from_start = chord(pool, polygon, i, across);
        const ExactVector from_end = {exact_difference(pool, from_start.x, edge.x),
                                      exact_difference(pool, from_start.y, edge.y)};
        const Exact *area = exact_cross(pool, edge, from_start);
        record_offer(pool, &narrowest,
                     (ExactRatio){exact_product(pool, area, area), exact_dot(pool, edge, edge)});
        record_offer(pool, &longest, (ExactRatio){exact_dot(pool, from_start, from_start), one});
        record_offer(pool, &longest, (ExactRatio){exact_dot(pool, from_end, from_end), one});
    }
    *width = exact_round_root(pool, record_ratio(&narrowest));
    *diameter = exact_round_root(pool, record_ratio(&longest));
    pool->used = start;
}

/* Where the line along `edge` through one corner crosses the perpendicular through another. */
static Point crossing(ExactPool *pool, const Polygon *polygon, size_t edge, size_t on_parallel,
                      size_t on_perpendicular)
{
    const size_t used = pool->used;
    const ExactVector way = chord(pool, polygon, edge, edge + 1);
    const ExactVector from = exact_position(pool, polygon_corner(polygon, on_parallel));
    const Exact *along = exact_dot(pool, way, chord(pool, polygon, on_parallel, on_perpendicular));
    const Exact *square = exact_dot(pool, way, way);
    const Exact *x =
        exact_sum(pool, exact_product(pool, from.x, square), exact_product(pool, way.x, along));
    const Exact *y =
        exact_sum(pool, exact_product(pool, from.y, square), exact_product(pool, way.y, along));
    const Point point = {exact_round(pool, (ExactRatio){x, square}),
                         exact_round(pool, (ExactRatio){y, square}), 0};
    pool->used = used;
    return point;
}

/* One side of a smallest rectangle lies along an edge (Freeman and Shapira 1975). */
static Jaws tightest_jaws(Kernel *kernel, const Polygon *polygon)
{
    ExactPool *pool = &kernel->pool;
    const size_t start = pool->used;
    Record smallest = record_new(pool, -1);
    Jaws jaws = {0};
    Jaws best = {0};
    for (size_t i = 0, used = pool->used; i < polygon->count; i++, pool->used = used) {
        turn_to(kernel, polygon, i, &jaws);
        const ExactVector edge = chord(pool, polygon, i, i + 1);
        const Exact *height = exact_cross(pool, edge, chord(pool, polygon, i, jaws.across));
        const Exact *length = exact_dot(pool, edge, chord(pool, polygon, jaws.behind, jaws.ahead));
        const ExactRatio area = {exact_product(pool, height, length), exact_dot(pool, edge, edge)};
        if (record_offer(pool, &smallest, area))
            best = jaws;
    }
    pool->used = start;
    return best;
}

void calipers_rectangle(Kernel *kernel, const Polygon *polygon, Point rectangle[4])
{
    if (polygon->count < 3) {
        rectangle[0] = rectangle[3] = polygon->corners[0];
        rectangle[1] = rectangle[2] = polygon->corners[polygon->turn];
        return;
    }
    ExactPool *pool = &kernel->pool;
    const Jaws jaws = tightest_jaws(kernel, polygon);
    rectangle[0] = crossing(pool, polygon, jaws.edge, jaws.edge, jaws.behind);
    rectangle[1] = crossing(pool, polygon, jaws.edge, jaws.edge, jaws.ahead);
    rectangle[2] = crossing(pool, polygon, jaws.edge, jaws.across, jaws.ahead);
    rectangle[3] = crossing(pool, polygon, jaws.edge, jaws.across, jaws.behind);
    ring_start_at_smallest(rectangle, 4);
}
