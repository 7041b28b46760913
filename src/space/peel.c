/* Layers are repeated hulls. So that each need not look at every point, auto sets the deeper ones
 * aside as deferred. The corners of their hull, the guards, stay active, and no deferred point can
 * be listed before a guard is. The active points are divided again, into ever thinner shells. Any
 * division would give the same layers, so it is made in floating point. */
#include "space/hull.h"

#include "plane/peel/peel.h"
#include "space/flat.h"
#include "space/locate.h"
#include "space/order.h"
#include "space/surface.h"

enum {
    MOST_DEPTH = 32,
    LEAST_ACTIVE = 256,
    LAYERS_ACTIVE = 32 /* a shell is not divided unless it has this many layers' worth */
};

/* Both lists are in index order, and so is the list of active points. */
typedef struct {
    Point3List deferred, guards;
} Core;

typedef struct {
    Solver *solver;
    const Algorithm *algorithm;
    const Listing *listing;
    PeelLimit limit;
    Point3List *active;
    Layers *layers;
    Core cores[MOST_DEPTH]; /* the innermost first */
    size_t depth;
    size_t next_division, back_off; /* after a failed division, when to try again; in layers */
} SpacePeeling;

/* Both are in index order, and `gone` is part of `points`. */
static void remove_points(Point3List *points, const Point3 *gone, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0, met = 0; i < points->count; i++) {
        if (met < count && points->at[i].index == gone[met].index)
            met++;
        else
            points->at[kept++] = points->at[i];
    }
    assert(kept + count == points->count);
    points->count = kept;
}

static bool share_a_point(const Point3List *guards, const Point3 *layer, size_t count)
{
    for (size_t i = 0, j = 0; i < guards->count && j < count;) {
        if (guards->at[i].index == layer[j].index)
            return true;
        *(guards->at[i].index < layer[j].index ? &i : &j) += 1;
    }
    return false;
}

static void restore_core(SpacePeeling *peeling)
{
    Core *core = &peeling->cores[--peeling->depth];
    Point3List *active = peeling->active;
    size_t left = active->count;
    size_t restored = core->deferred.count;
    list_room(active, restored);
    active->count += restored;
    while (restored > 0) {
        Point3 *to = &active->at[left + restored - 1];
        const bool later =
            left > 0 && active->at[left - 1].index > core->deferred.at[restored - 1].index;
        *to = later ? active->at[--left] : core->deferred.at[--restored];
    }
    list_free(&core->deferred);
    list_free(&core->guards);
}

/* Tells how deep points are in the last layer. */
typedef struct {
    Kernel *kernel;
    Locator locator;
    Gauge *gauge;
    Point3 centre;
    bool needs_locator; /* the shell is too thin for the gauge alone */
} DepthTest;

/* Whether the point is still inside when moved away from the centre by a share of its distance. */
static bool is_deep(DepthTest *test, double share, const Point3 *point)
{
    const Point3 moved = {point->x + (point->x - test->centre.x) * share,
                          point->y + (point->y - test->centre.y) * share,
                          point->z + (point->z - test->centre.z) * share, 0};
    if (gauge_holds_point3(test->gauge, &moved))
        return true;
    return test->needs_locator && isfinite(moved.x) && isfinite(moved.y) && isfinite(moved.z) &&
           locator_locate(&test->locator, test->kernel, &moved) == INSIDE;
}

/* Whether over two thirds of a sample of the points are deep. */
static bool most_are_deep(DepthTest *test, double share, const Point3List *points)
{
    const size_t step = points->count / 32 | 1;
    size_t deep = 0;
    for (size_t i = 0; i < points->count; i += step)
        deep += is_deep(test, share, &points->at[i]);
    return 3 * deep * step > 2 * points->count;
}

static double choose_share(DepthTest *test, const Point3List *points)
{
    double low = 0x1p-28;
    double high = 0x1p4;
    for (size_t round = 0; round < 8; round++) {
        const double share = sqrt(low * high);
        *(most_are_deep(test, share, points) ? &low : &high) = share;
    }
    return high;
}

/* The points that are well inside a solid layer. */
static Point3List deep_points(const SpacePeeling *peeling, const Point3 *layer, size_t size)
{
    const Point3List *active = peeling->active;
    DepthTest test = {.kernel = &peeling->solver->kernel};
    for (size_t i = 0; i < size; i++) {
        test.centre.x += layer[i].x / (double)size;
        test.centre.y += layer[i].y / (double)size;
        test.centre.z += layer[i].z / (double)size;
    }
    Polytope hull = hull3_polytope(peeling->solver, &auto_algorithm, layer, size);
    locator_start(&test.locator, test.kernel, &hull);
    test.gauge = surface_gauge(&test.locator.surface, test.kernel->pool.model, 0,
                               gauge_nodes_for(active->count, 3));
    test.needs_locator = !most_are_deep(&test, 0x1p-8, active);
    const double share = choose_share(&test, active);
    Point3List deep = {0};
    for (size_t i = 0; i < active->count; i++)
        if (is_deep(&test, share, &active->at[i]))
            list_add(&deep, active->at[i]);
    free(test.gauge);
    locator_free(&test.locator);
    polytope_free(&hull);
    return deep;
}

static void divide(SpacePeeling *peeling, const Point3 *layer, size_t size)
{
    Core core = {deep_points(peeling, layer, size), {0}};
    /* If a deferred point is on the boundary, then so is a corner of the deferred points' hull. */
    if (core.deferred.count > peeling->active->count / 4)
        hull3_list(peeling->solver, &auto_algorithm, &(Listing){.every_copy = true},
                   core.deferred.at, core.deferred.count, &core.guards);
    if (core.guards.count == 0 || core.guards.count > core.deferred.count / 2) {
        list_free(&core.deferred);
        list_free(&core.guards);
        peeling->back_off = 2 * peeling->back_off + 1;
        peeling->next_division = peeling->layers->count + peeling->back_off;
        return;
    }
    remove_points(&core.deferred, core.guards.at, core.guards.count);
    remove_points(peeling->active, core.deferred.at, core.deferred.count);
    peeling->cores[peeling->depth++] = core;
    peeling->back_off = 0;
}

static bool is_worth_dividing(const SpacePeeling *peeling, size_t layer_size)
{
    const size_t done = peeling->layers->count;
    return peeling->algorithm == &auto_algorithm && peeling->depth < MOST_DEPTH &&
           done >= peeling->next_division && peeling->limit.most_layers - done > LAYERS_ACTIVE &&
           peeling->active->count > size_max(LEAST_ACTIVE, LAYERS_ACTIVE * layer_size);
}

/* Lists the next layer, and returns the dimension of the active points. A guard may itself be
 * deferred in a later core, but then one of that core's guards is listed first. */
static size_t list_next_layer(SpacePeeling *peeling, Point3List *listed)
{
    for (;;) {
        listed->count = 0;
        const size_t dimensions = hull3_list(peeling->solver, peeling->algorithm, peeling->listing,
                                             peeling->active->at, peeling->active->count, listed);
        const size_t depth = peeling->depth;
        size_t safe = 0;
        while (safe < depth && dimensions == 3 &&
               !share_a_point(&peeling->cores[safe].guards, listed->at, listed->count))
            safe++;
        while (peeling->depth > safe)
            restore_core(peeling);
        /* Deferred points are never corners, but they may be on the boundary. */
        if (peeling->depth == depth || !peeling->listing->boundary)
            return dimensions;
    }
}

/* Once the points are coplanar, the plane's code peels their projections. */
static void peel_flat(const SpacePeeling *peeling)
{
    Point3List *points = peeling->active;
    Layers *layers = peeling->layers;
    const size_t axis = span_of(&peeling->solver->kernel, points->at, points->count).axis;
    PointList projections = projections_of(points->at, points->count, axis);
    const PeelLimit limit = {peeling->limit.most_layers - layers->count,
                             peeling->limit.most_points - layers->listed.count};
    Layers rings = layers_new(2);
    peel(peeling->solver, peeling->algorithm, peeling->listing, limit, &projections, &rings);
    for (size_t ring = 0; ring < rings.count; ring++) {
        const size_t start = layers->listed.count;
        for (size_t i = 0; i < layer_size(&rings, ring); i++)
            cloud_add(&layers->listed, &points->at[layer_points(&rings, ring)[i].index]);
        sort_by_index(cloud_points3(&layers->listed) + start, layers->listed.count - start);
        layers_close(layers);
    }
    Point3List rest = {0};
    for (size_t i = 0; i < projections.count; i++)
        list_add(&rest, points->at[projections.at[i].index]);
    list_free(points);
    *points = rest;
    layers_free(&rings);
    list_free(&projections);
}

void peel3(Solver *solver, const Algorithm *algorithm, const Listing *listing, PeelLimit limit,
           Point3List *points, Layers *layers)
{
    assert(listing->every_copy && layers->count == 0);
    SpacePeeling peeling = {solver, algorithm, listing, limit, points, .layers = layers};
    sort_by_index(points->at, points->count);
    Point3List layer = {0};
    while (points->count > 0 && layers->count < limit.most_layers) {
        const size_t dimensions = list_next_layer(&peeling, &layer);
        assert(layer.count > 0);
        if (layers->listed.count + layer.count > limit.most_points)
            break;
        cloud_add_all(&layers->listed, layer.at, layer.count);
        layers_close(layers);
        progress_advance(solver->progress, layer.count);
        remove_points(points, layer.at, layer.count);
        /* A projection does not keep distances, so it cannot serve with a tolerance. */
        if (dimensions < 3 && points->count > 0 && listing->tolerance == 0) {
            peel_flat(&peeling);
            break;
        }
        if (is_worth_dividing(&peeling, layer.count) &&
            span_of(&solver->kernel, layer.at, layer.count).dimensions == 3)
            divide(&peeling, layer.at, layer.count);
    }
    list_free(&layer);
    while (peeling.depth > 0)
        restore_core(&peeling);
}
