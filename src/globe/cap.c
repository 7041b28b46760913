/* The cap's centre is the direction of the point nearest the origin in the solid hull of the unit
 * vectors. That point is found by exchanging supports (Wolfe 1976). Next to a hemisphere it is so
 * near the origin that doubles would lose its direction, so the exchanges are exact. */
#include "globe/cap.h"

#include "base/random.h"
#include "geom/exact3.h"

#define LEAST_CLEARANCE 0x1p-46

/* A dot product of unit vectors is off by under 3u, and the rounded centre adds under 4u. Two are
 * compared, which makes 14u, where u = 2^-53. */
#define DOT_ERROR 0x1p-49

typedef struct {
    Vector direction;
    const Point *place;
} Site;

/* `nearest` is a positive multiple of the point nearest the origin, and takes up the pool's first
 * slots. `clearance` is that point's distance from the origin: the cosine of the cap's radius. */
typedef struct {
    ExactPool pool;
    Site supports[CAP_MOST_SUPPORTS];
    size_t count;
    Exact3 nearest;
    Vector centre;
    double clearance;
} CapSearch;

static Exact3 exact_direction(ExactPool *pool, Vector a)
{
    return exact3_of(pool, &(Point3){a.x, a.y, a.z, 0});
}

/* Each of these two returns false if the foot of the perpendicular from the origin is outside. */
static bool foot_on_segment(ExactPool *pool, Exact3 a, Exact3 b, Exact3 *foot)
{
    const Exact3 along = exact3_from(pool, a, b);
    *foot = exact3_cross(pool, along, exact3_cross(pool, a, b));
    return exact_sign(exact3_dot(pool, a, along)) < 0 && exact_sign(exact3_dot(pool, b, along)) > 0;
}

static bool foot_on_triangle(ExactPool *pool, const Exact3 corners[3], Exact3 *foot)
{
    const Exact3 normal = exact3_cross(pool, exact3_from(pool, corners[0], corners[1]),
                                       exact3_from(pool, corners[0], corners[2]));
    const Exact *height = exact3_dot(pool, normal, corners[0]);
    bool within = true;
    for (size_t i = 0, used = pool->used; i < 3; i++, pool->used = used) {
        const Exact3 side = exact3_cross(pool, corners[i], corners[(i + 1) % 3]);
        within &= exact_sign(exact3_dot(pool, normal, side)) > 0;
    }
    for (size_t i = 0; i < 3; i++)
        foot->along[i] = exact_product(pool, normal.along[i], height);
    return within;
}

static bool lies_outside(CapSearch *search, const Site *site)
{
    ExactPool *pool = &search->pool;
    const size_t used = pool->used;
    const Exact3 step = exact3_from(pool, exact_direction(pool, search->supports[0].direction),
                                    exact_direction(pool, site->direction));
    const bool outside = exact_sign(exact3_dot(pool, search->nearest, step)) < 0;
    pool->used = used;
    return outside;
}

/* Makes supports of the sites in the bit set `chosen`. Returns whether their cap holds all. */
static bool try_supports(CapSearch *search, const Site *sites, size_t count, uint32_t chosen)
{
    ExactPool *pool = &search->pool;
    Exact3 corners[CAP_MOST_SUPPORTS];
    pool->used = search->count = 0;
    for (size_t i = 0; i < count; i++) {
        if (chosen >> i & 1) {
            corners[search->count] = exact_direction(pool, sites[i].direction);
            search->supports[search->count++] = sites[i];
        }
    }
    bool holds = search->count == 1;
    if (holds)
        search->nearest = corners[0];
    else if (search->count == 2)
        holds = foot_on_segment(pool, corners[0], corners[1], &search->nearest);
    else if (search->count == 3)
        holds = foot_on_triangle(pool, corners, &search->nearest);
    for (size_t i = 0; i < count && holds; i++)
        holds = !lies_outside(search, &sites[i]);
    return holds;
}

/* Only ratios are rounded, so any multiple of the nearest point gives the same doubles. */
static void round_centre(CapSearch *search)
{
    ExactPool *pool = &search->pool;
    const Exact3 nearest = search->nearest;
    const Exact *square = exact3_dot(pool, nearest, nearest);
    search->clearance = 0;
    if (exact_sign(square) == 0)
        return;
    search->centre = (Vector){exact_round_over_root(pool, nearest.along[0], square),
                              exact_round_over_root(pool, nearest.along[1], square),
                              exact_round_over_root(pool, nearest.along[2], square)};
    const Exact3 support = exact_direction(pool, search->supports[0].direction);
    search->clearance = exact_round_over_root(pool, exact3_dot(pool, nearest, support), square);
}

/* The new site is always a support. If no three will do, the four surround the origin. */
static void add_support(CapSearch *search, const Site *site)
{
    assert(search->count < CAP_MOST_SUPPORTS);
    Site sites[CAP_MOST_SUPPORTS] = {*site};
    const size_t count = search->count + 1;
    memcpy(sites + 1, search->supports, search->count * sizeof *sites);
    for (uint32_t chosen = 1; chosen < 1U << count; chosen += 2) {
        if (try_supports(search, sites, count, chosen)) {
            round_centre(search);
            return;
        }
    }
    search->clearance = 0;
}

/* Returns whether the cap grew and may have to grow again. */
static bool add_outside_sites(CapSearch *search, const Site *sites, size_t count)
{
    bool grown = false;
    for (size_t i = 0; i < count && search->clearance > LEAST_CLEARANCE; i++) {
        if (vector_dot(sites[i].direction, search->centre) < search->clearance + DOT_ERROR &&
            lies_outside(search, &sites[i])) {
            add_support(search, &sites[i]);
            grown = true;
        }
    }
    return grown;
}

Cap cap_around(Model model, const Point *places, size_t count)
{
    assert(count > 0);
    /* In random order few sites lie outside the cap of those before them. */
    Site *sites = memory_zeroed(count, sizeof *sites);
    uint64_t seed = 0;
    for (size_t i = 0; i < count; i++) {
        const Point normal = place_normal(model, &places[i]);
        const size_t other = random_next(&seed) % (i + 1);
        sites[i] = sites[other];
        sites[other] = (Site){direction_of(&normal), &places[i]};
    }
    CapSearch search = {.pool.model = MODEL_BINARY};
    add_support(&search, sites);
    for (bool grown = true; grown;)
        grown = add_outside_sites(&search, sites, count);
    Cap cap = {search.clearance > LEAST_CLEARANCE, search.centre, .support_count = search.count};
    for (size_t i = 0; i < search.count; i++)
        cap.supports[i] = *search.supports[i].place;
    exact_pool_free(&search.pool);
    free(sites);
    return cap;
}
