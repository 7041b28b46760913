#include "plane/measures/calipers.h"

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

Spread calipers_spread(Kernel *kernel, const Polygon *polygon)
{
    if (polygon->count == 1)
        return (Spread){0};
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
    const Spread spread = {exact_round_root(pool, record_ratio(&narrowest)),
                           exact_round_root(pool, record_ratio(&longest))};
    pool->used = start;
    return spread;
}

Gape calipers_gape(ExactPool *pool, const Polygon *polygon, const Jaws *jaws)
{
    const ExactVector edge = chord(pool, polygon, jaws->edge, jaws->edge + 1);
    return (Gape){edge, exact_dot(pool, edge, chord(pool, polygon, jaws->behind, jaws->ahead)),
                  exact_cross(pool, edge, chord(pool, polygon, jaws->edge, jaws->across))};
}

/* One side of a smallest rectangle lies along an edge (Freeman and Shapira 1975). */
Jaws calipers_tightest(Kernel *kernel, const Polygon *polygon)
{
    if (polygon->count == 2)
        return (Jaws){.ahead = 1};
    ExactPool *pool = &kernel->pool;
    const size_t start = pool->used;
    Record smallest = record_new(pool, -1);
    Jaws jaws = {0};
    Jaws best = {0};
    for (size_t i = 0, used = pool->used; i < polygon->count; i++, pool->used = used) {
        turn_to(kernel, polygon, i, &jaws);
        const Gape gape = calipers_gape(pool, polygon, &jaws);
        const ExactRatio area = {exact_product(pool, gape.across, gape.along),
                                 exact_dot(pool, gape.edge, gape.edge)};
        if (record_offer(pool, &smallest, area))
            best = jaws;
    }
    pool->used = start;
    return best;
}
