/* Biased randomised insertion order, or BRIO (Amenta, Choi and Rote 2003). Points are inserted in
 * random rounds, each four times the last and sorted so that a short walk finds each point. A gauge
 * of the hull so far first drops most of a round's interior points. */
#include "base/random.h"
#include "space/algorithms/builder.h"
#include "space/normalisation.h"
#include "space/order.h"
#include "space/surface.h"
#include "space/walk.h"

enum {
    TESTS_PER_POINT = 200, /* about what build_by_random_points takes for a million corners */
    FIRST_ROUND = 16,
    TESTS_OF_LONG_WALK = 24,
    FEWEST_TO_JUDGE = 128,
    SAMPLED_FACETS = 48,
    FEWEST_AGREEING = 8
};

typedef struct {
    Solver *solver;
    Build *build;
    Walker walker;
    uint64_t last_test; /* the kernel's count of tests at which to give up */
    size_t offered;     /* how many points the rounds so far have drawn */
    bool long_walks;    /* whether walks were long in any round so far */
    Normalisation3 map; /* of all the points, once walks have been long */
    uint32_t *drawn;
} Brio;

/* A block at some level is 4^level consecutive points. Its representative is that of a random one
 * of its quarters. So each level's sample contains the one above, and can be read in order. */
static size_t chosen_quarter(size_t level, size_t block)
{
    return 4 * block + scramble(block * 64 + level) % 4;
}

static size_t representative(size_t level, size_t block)
{
    for (; level > 0; level--)
        block = chosen_quarter(level, block);
    return block;
}

static bool strictly_between(double a, double value, double b)
{
    return (a < value && value < b) || (b < value && value < a);
}

/* Whether it is between its neighbours in the input along an axis, as most of a grid's points
 * are. */
static bool is_within_run(const Point3 *point)
{
    const Point3 *a = point - 1;
    const Point3 *b = point + 1;
    if (a->x != b->x)
        return a->y == b->y && a->z == b->z && a->y == point->y && a->z == point->z &&
               strictly_between(a->x, point->x, b->x);
    if (a->x != point->x)
        return false;
    if (a->y != b->y)
        return a->z == b->z && a->z == point->z && strictly_between(a->y, point->y, b->y);
    return a->y == point->y && strictly_between(a->z, point->z, b->z);
}

static bool is_wanted(const Build *build, size_t id)
{
    const uint32_t *first = build->span.ids;
    if (id >= build->count || id == first[0] || id == first[1] || id == first[2] || id == first[3])
        return false;
    return build->boundary || id == 0 || id + 1 == build->count ||
           !is_within_run(&build->points[id]);
}

/* Counts the representatives at this level that no earlier round has used. */
static size_t draw(const Brio *brio, size_t level, bool first_round)
{
    size_t count = 0;
    for (size_t parent = 0; parent << 2 * (level + 1) < brio->build->count; parent++) {
        const size_t taken = chosen_quarter(level + 1, parent);
        for (size_t k = !first_round; k < 4; k++) {
            const size_t id = representative(level, 4 * parent + (taken + k) % 4);
            if (is_wanted(brio->build, id))
                brio->drawn[count++] = (uint32_t)id;
        }
    }
    return count;
}

/* Copies the drawn points that may be outside to just after the surface's, and counts them. */
static size_t drop_interior_points(Brio *brio, size_t drawn)
{
    Build *build = brio->build;
    Gauge *gauge = NULL;
    /* If most points are corners the filter seldom pays, unless walks to the rest are long. */
    if (brio->long_walks || surface_vertex_count(&build->surface) < brio->offered / 2)
        gauge = surface_gauge(&build->surface, brio->solver->kernel.pool.model, 0,
                              gauge_nodes_for(drawn, 3));
    size_t passed = 0;
    for (size_t i = 0; i < drawn; i++) {
        const uint32_t id = brio->drawn[i];
        if (!gauge_holds_point3(gauge, &build->points[id]))
            brio->drawn[passed++] = id;
    }
    free(gauge);
    Point3 *round = list_room(&build->surface.points, passed);
    for (size_t i = 0; i < passed; i++)
        round[i] = build->points[brio->drawn[i]];
    brio->offered += drawn;
    brio->solver->thrown_away += drawn - passed;
    return passed;
}

/* The faces at a new corner meet only there, so the anchor cannot be in all of their planes. */
static void start_walks_at_new_facet(Brio *brio)
{
    const Surface *surface = &brio->build->surface;
    const uint32_t *facet = surface->added.at;
    while (!facet_is_far(surface, &brio->solver->kernel, *facet))
        facet++;
    assert(facet < surface->added.at + surface->added.count);
    brio->walker.facet = *facet;
}

static void insert(Brio *brio, const Point3 *point)
{
    Kernel *kernel = &brio->solver->kernel;
    Surface *surface = &brio->build->surface;
    const WalkResult result = walk_towards(&brio->walker, surface, kernel, point, SIZE_MAX);
    if (result.end == WALK_ABOVE) {
        list_add(&surface->points, *point);
        surface_extend(surface, kernel, result.facet, (uint32_t)surface->points.count - 1);
        start_walks_at_new_facet(brio);
    } else if (brio->build->boundary ? result.touching != 0
                                     : __builtin_popcount(result.touching) == 3) {
        list_add(&brio->build->candidates, *point);
    } else {
        brio->solver->thrown_away++;
    }
}

#define AGREEING_SINE 0.125

typedef struct {
    Vector start, way; /* a unit vector, or zero */
} EdgeLine;

/* Where lines meet: at a place, or if they are parallel at the end of a direction. */
typedef struct {
    Vector at;
    bool is_place;
} Focus;

static Vector way_to(Focus focus, Vector from)
{
    return focus.is_place ? vector_unit(vector_from(from, focus.at)) : focus.at;
}

/* Once the set is made round. */
static EdgeLine longest_edge(const Brio *brio, uint32_t facet)
{
    Point3 corners[3];
    for (size_t k = 0; k < 3; k++)
        corners[k] = *facet_point(&brio->build->surface, facet, k);
    Point3List round = normalisation_apply(&brio->map, corners, 3);
    EdgeLine longest = {0};
    for (size_t k = 0; k < 3; k++) {
        const Vector start = vector_of(&round.at[k], 1);
        const Vector edge = vector_from(start, vector_of(&round.at[(k + 1) % 3], 1));
        if (vector_length(edge) > vector_length(longest.way))
            longest = (EdgeLine){vector_step(start, 0.5, edge), edge};
    }
    list_free(&round);
    return (EdgeLine){longest.start, vector_unit(longest.way)};
}

/* The place on one line that is nearest to the other. It is not finite if they are parallel. */
static Vector meeting_of(EdgeLine a, EdgeLine b)
{
    const Vector across = vector_cross(b.way, vector_cross(a.way, b.way));
    return vector_step(
        a.start, vector_dot(vector_from(a.start, b.start), across) / vector_dot(a.way, across),
        a.way);
}

/* The sine of the least angle within which FEWEST_AGREEING edges point at the focus. */
static double spread_about(Focus focus, const EdgeLine *edges, size_t count)
{
    double nearest[FEWEST_AGREEING + 1];
    for (size_t k = 0; k < FEWEST_AGREEING; k++)
        nearest[k] = 1;
    for (size_t i = 0; i < count; i++) {
        const Vector way = way_to(focus, edges[i].start);
        const Vector sine = vector_cross(way, edges[i].way);
        const double square = vector_dot(way, way) > 0 ? vector_dot(sine, sine) : 1;
        size_t to = FEWEST_AGREEING;
        for (; to > 0 && nearest[to - 1] > square; to--)
            nearest[to] = nearest[to - 1];
        nearest[to] = square;
    }
    return sqrt(nearest[FEWEST_AGREEING - 1]);
}

/* What long, thin facets point at, as those of a cylinder or a cone do, or a zero direction if few
 * agree. It is a guess from a sample, and affects only the speed. */
static Focus find_focus(const Brio *brio)
{
    const Surface *surface = &brio->build->surface;
    EdgeLine edges[SAMPLED_FACETS];
    size_t count = 0;
    uint64_t seed = surface->facet_count;
    for (size_t i = 0; i < SAMPLED_FACETS; i++) {
        const uint32_t facet = (uint32_t)(random_next(&seed) % surface->facet_count);
        edges[count] = longest_edge(brio, facet);
        count += !surface->facets[facet].gone && vector_length(edges[count].way) > 0;
    }
    double least = AGREEING_SINE;
    const double askew = 100.0 / (double)surface->facet_count;
    Focus best = {0};
    for (size_t i = 0; i < 2 * count; i++) {
        const bool is_place = i >= count;
        const Focus focus = {is_place ? meeting_of(edges[i - count], edges[(i + 1) % count])
                                      : edges[i].way,
                             is_place};
        /* Two edges meet at any place that is tried, and a lid's fan meets exactly at a corner. So
         * a place must do better by more than the edges of a drum are askew. */
        const double spread = is_place ? 4 * spread_about(focus, edges, count) + askew
                                       : spread_about(focus, edges, count);
        if (spread < least) {
            least = spread;
            best = focus;
        }
    }
    return best;
}

/* Along a direction it is seen on a plane of two axes, where the order has the fewest leaps. */
static Vector seen_from(Focus focus, Vector point)
{
    if (focus.is_place)
        return way_to(focus, point);
    const Vector way = focus.at;
    const double steps = fabs(way.x) > 0.5   ? point.x / way.x
                         : fabs(way.y) > 0.5 ? point.y / way.y
                         : fabs(way.z) > 0.5 ? point.z / way.z
                                             : 0;
    return vector_step(point, -steps, way);
}

/* The set's own axes are kept unless others give a much smaller box. Those would skew a drum. */
static Normalisation3 normalisation_for(const Build *build)
{
    const Normalisation3 turned = normalisation_of(build->points, build->count);
    const Bounds3 box = bounds3_of(build->points, build->count);
    const double scale[] = {turned.scale.x, turned.scale.y, turned.scale.z};
    Normalisation3 upright = {
        turned.scale, turned.origin, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, .wide = 3, .varying = 3};
    double share = 1;
    for (size_t k = 0; k < 3; k++) {
        upright.reach[k] = box.high[k] * scale[k] / 2 - box.low[k] * scale[k] / 2;
        share *= turned.reach[k] / upright.reach[k];
    }
    return share > 0.5 ? upright : turned;
}

/* Neighbours on the two sides of a thin set are a long walk apart, but are not neighbours once it
 * is made round. Points in line with the focus are over the same few facets. */
static void sort_round(Brio *brio, Point3 *round, size_t count)
{
    if (!brio->long_walks) {
        sort_by_nearness(round, count);
        return;
    }
    if (brio->map.varying == 0)
        brio->map = normalisation_for(brio->build);
    const Focus focus = find_focus(brio);
    Point3List images = normalisation_apply(&brio->map, round, count);
    for (size_t i = 0; i < count; i++) {
        const Vector image = vector_of(&images.at[i], 1);
        const Vector across = seen_from(focus, image);
        images.at[i] = (Point3){across.x, across.y, across.z, i};
    }
    sort_by_nearness_of(round, images.at, count);
    list_free(&images);
}

/* Returns false if the budget runs out. */
static bool insert_rounds(Brio *brio)
{
    const Kernel *kernel = &brio->solver->kernel;
    size_t top = 0;
    while (brio->build->count >> 2 * top > FIRST_ROUND)
        top++;
    for (size_t level = top + 1; level-- > 0;) {
        const size_t count = drop_interior_points(brio, draw(brio, level, level == top));
        Point3 *round = list_room(&brio->build->surface.points, count);
        sort_round(brio, round, count);
        const uint64_t start = kernel->tests;
        for (size_t i = 0; i < count; i++) {
            if (kernel->tests > brio->last_test)
                return false;
            insert(brio, &round[i]);
        }
        brio->long_walks |=
            count >= FEWEST_TO_JUDGE && kernel->tests - start > TESTS_OF_LONG_WALK * count;
    }
    return true;
}

void build_by_brio_within(Solver *solver, Build *build, uint64_t tests)
{
    const uint64_t thrown_away = solver->thrown_away;
    Brio brio = {solver, build, .last_test = solver->kernel.tests + tests,
                 .drawn = memory_new(build->count, sizeof(uint32_t))};
    for (size_t i = 0; i < 4; i++)
        list_add(&build->surface.points, build->points[build->span.ids[i]]);
    surface_start(&build->surface, &solver->kernel, (const uint32_t[]){0, 1, 2, 3});
    start_walks_at_new_facet(&brio);
    const bool finished = insert_rounds(&brio);
    free(brio.drawn);
    if (finished)
        return;
    surface_free(&build->surface);
    list_free(&build->candidates);
    solver->thrown_away = thrown_away;
    build_by_random_points(solver, build);
}

void build_by_brio(Solver *solver, Build *build)
{
    build_by_brio_within(solver, build, TESTS_PER_POINT * build->count);
}
