/* The cap's centre is the direction of the point nearest the origin in the solid hull of the unit
 * vectors. That point is found by exchanging supports (Wolfe 1976). Next to a hemisphere it is so
 * near the origin that doubles would lose its direction, so the exchanges are exact. */
#include "globe/cap.h"

#include "base/random.h"

#define LEAST_CLEARANCE 0x1p-46

/* A dot product of unit vectors is off by under 3u, and the rounded centre adds under 4u. Two are
 * compared, which makes 14u, where u = 2^-53. */
#define DOT_ERROR 0x1p-49

typedef struct {
    Direction direction;
    const Point *place;
} Site;

typedef struct {
    const Exact *at[3];
} Triple;

/* `nearest` is a positive multiple of the point, and takes up the pool's first slots. */
typedef struct {
    ExactPool pool;
    Site supports[CAP_MOST_SUPPORTS];
    size_t count;
    Triple nearest;
    Direction centre;
    double clearance;
} Search;

static Triple triple_of(ExactPool *pool, Direction a)
{
    return (Triple){{exact_of(pool, a.x), exact_of(pool, a.y), exact_of(pool, a.z)}};
}

static Triple triple_minus(ExactPool *pool, Triple a, Triple b)
{
    for (size_t i = 0; i < 3; i++)
        a.at[i] = exact_difference(pool, a.at[i], b.at[i]);
    return a;
}

static const Exact *triple_dot(ExactPool *pool, Triple a, Triple b)
{
    return exact_sum(
        pool, exact_dot(pool, (ExactVector){a.at[0], a.at[1]}, (ExactVector){b.at[0], b.at[1]}),
        exact_product(pool, a.at[2], b.at[2]));
}

static Triple triple_cross(ExactPool *pool, Triple a, Triple b)
{
    Triple product;
    for (size_t i = 0; i < 3; i++)
        product.at[i] = exact_cross(pool, (ExactVector){a.at[(i + 1) % 3], a.at[(i + 2) % 3]},
                                    (ExactVector){b.at[(i + 1) % 3], b.at[(i + 2) % 3]});
    return product;
}

/* These two give false if the foot of the perpendicular from the origin is not within the figure.
 */
static bool foot_on_segment(ExactPool *pool, Triple a, Triple b, Triple *foot)
{
    const Triple along = triple_minus(pool, b, a);
    *foot = triple_cross(pool, along, triple_cross(pool, a, b));
    return exact_sign(triple_dot(pool, a, along)) < 0 && exact_sign(triple_dot(pool, b, along)) > 0;
}

static bool foot_on_triangle(ExactPool *pool, const Triple corners[3], Triple *foot)
{
    const Triple normal = triple_cross(pool, triple_minus(pool, corners[1], corners[0]),
                                       triple_minus(pool, corners[2], corners[0]));
    const Exact *height = triple_dot(pool, normal, corners[0]);
    bool within = true;
    for (size_t i = 0, used = pool->used; i < 3; i++, pool->used = used) {
        const Triple side = triple_cross(pool, corners[i], corners[(i + 1) % 3]);
        within &= exact_sign(triple_dot(pool, normal, side)) > 0;
    }
    for (size_t i = 0; i < 3; i++)
        foot->at[i] = exact_product(pool, normal.at[i], height);
    return within;
}

static bool lies_outside(Search *search, const Site *site)
{
    ExactPool *pool = &search->pool;
    const size_t used = pool->used;
    const Triple step = triple_minus(pool, triple_of(pool, site->direction),
                                     triple_of(pool, search->supports[0].direction));
    const bool outside = exact_sign(triple_dot(pool, search->nearest, step)) < 0;
    pool->used = used;
    return outside;
}

/* Makes supports of the sites in the bit set `chosen`. Returns whether their cap holds all. */
static bool try_supports(Search *search, const Site *sites, size_t count, uint32_t chosen)
{
    ExactPool *pool = &search->pool;
    Triple corners[CAP_MOST_SUPPORTS];
    pool->used = search->count = 0;
    for (size_t i = 0; i < count; i++) {
        if (chosen >> i & 1) {
            corners[search->count] = triple_of(pool, sites[i].direction);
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
static void round_centre(Search *search)
{
    ExactPool *pool = &search->pool;
    const Triple nearest = search->nearest;
    const Exact *square = triple_dot(pool, nearest, nearest);
    search->clearance = 0;
    if (exact_sign(square) == 0)
        return;
    const Exact *parts[] = {
        nearest.at[0], nearest.at[1], nearest.at[2],
        triple_dot(pool, nearest, triple_of(pool, search->supports[0].direction))};
    double unit[4];
    for (size_t i = 0, used = pool->used; i < 4; i++, pool->used = used)
        unit[i] =
            exact_sign(parts[i]) *
            exact_round_root(pool, (ExactRatio){exact_product(pool, parts[i], parts[i]), square});
    search->centre = (Direction){unit[0], unit[1], unit[2]};
    search->clearance = unit[3];
}

/* The new site is always a support. If no three will do, the four surround the origin. */
static void admit(Search *search, const Site *site)
{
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
static bool sweep(Search *search, const Site *sites, size_t count)
{
    bool grown = false;
    for (size_t i = 0; i < count && search->clearance > LEAST_CLEARANCE; i++) {
        if (direction_dot(sites[i].direction, search->centre) < search->clearance + DOT_ERROR &&
            lies_outside(search, &sites[i])) {
            admit(search, &sites[i]);
            grown = true;
        }
    }
    return grown;
}

Cap cap_around(Model model, const Point *places, size_t count)
{
    /* In random order few sites lie outside the cap of those before them. */
    Site *sites = memory_zeroed(count, sizeof *sites);
    uint64_t seed = 0;
    for (size_t i = 0; i < count; i++) {
        const Point normal = place_normal(model, &places[i]);
        const size_t other = random_next(&seed) % (i + 1);
        sites[i] = sites[other];
        sites[other] = (Site){direction_of(&normal), &places[i]};
    }
    Search search = {.pool.model = MODEL_BINARY};
    admit(&search, sites);
    for (bool grown = true; grown;)
        grown = sweep(&search, sites, count);
    Cap cap = {search.clearance > LEAST_CLEARANCE, search.centre, .support_count = search.count};
    for (size_t i = 0; i < search.count; i++)
        cap.supports[i] = *search.supports[i].place;
    exact_pool_free(&search.pool);
    free(sites);
    return cap;
}
