#include "geom/keyed.h"
#include "hull/central.h"
#include "polytope/outliers.h"
#include "polytope/reserves.h"
#include "polytope/verify.h"

enum {
    MOST_DIVIDED_AXES = 5, /* with more, layers are few and their facets many */
    LEAST_LAYERS_LEFT = 12,
    LEAST_DIVIDED_AT_ONCE = 1 << 18 /* points; fewer wait for the size of their first layer */
};

static void add_layer(Layers *layers, const Cloud *points, const bool *is_listed)
{
    const size_t first = layers->listed.count;
    for (size_t i = 0; i < points->count; i++)
        if (is_listed[i])
            cloud_add(&layers->listed, cloud_at(points, i));
    sort_records_by_index(&layers->listed, first);
    layers_close(layers);
}

static Method method_of(const Search *search)
{
    return search->algorithm->find ? BY_FACETS : BY_COST;
}

/* A division pays only if many layers of this size remain, and the more so with more axes. */
static bool is_worth_dividing(const Search *search, const Layers *layers, size_t size)
{
    const size_t axes = layers->listed.axes;
    const size_t least = axes <= 4 ? LEAST_LAYERS_LEFT : 4 * LEAST_LAYERS_LEFT;
    return !search->algorithm->find && axes <= MOST_DIVIDED_AXES &&
           search->limit.most_layers - layers->count > least &&
           search->limit.most_points - layers->listed.count > least * size;
}

/* A point of a reserve is never a corner, but it may be on the boundary if a proxy is. */
static bool find_layer(Solver *solver, const HullRequest *request, Reserves *reserves,
                       HullResults results)
{
    for (;;) {
        const Cloud active = reserves_active(reserves);
        if (!polytope_find(solver, request, &active, results))
            return false;
        if (reserves->depth == 0 || !request->listing.boundary ||
            !reserves_open(reserves, results.is_listed))
            return true;
        if (results.polytope) {
            polytope_free(results.polytope);
            *results.polytope = (Polytope){0};
        }
    }
}

/* Layers are repeated hulls. */
static Fault find(Solver *solver, const Search *search, Cloud *points, Layers *layers)
{
    const bool peels = search->limit.most_layers > 0;
    const bool with_polytopes = search->polytopes || search->check;
    const HullRequest request = {method_of(search), search->listing, search->wanted,
                                 peels ? NULL : solver->progress};
    bool *is_listed = memory_new(points->count, sizeof *is_listed);
    Reserves reserves = {points,
                         .marks = memory_zeroed(peels ? points->count : 1, sizeof(uint16_t))};
    if (points->count >= LEAST_DIVIDED_AT_ONCE &&
        is_worth_dividing(search, layers, points->count / 1024))
        reserves_divide(&reserves, solver, 0);
    size_t capacity = 0;
    bool found = true;
    do {
        Polytope hull = {0};
        found = find_layer(solver, &request, &reserves,
                           (HullResults){is_listed, .polytope = with_polytopes ? &hull : NULL});
        const Cloud active = reserves_active(&reserves);
        size_t count = 0;
        for (size_t i = 0; found && i < active.count; i++)
            count += is_listed[i];
        if (!found || (peels && layers->listed.count + count > search->limit.most_points)) {
            polytope_free(&hull);
            break;
        }
        assert(count > 0);
        if (with_polytopes) {
            layers->polytopes =
                memory_grow(layers->polytopes, &capacity, layers->count + 1, sizeof hull);
            layers->polytopes[layers->count] = hull;
        }
        add_layer(layers, &active, is_listed);
        if (peels) {
            reserves_peel(&reserves, is_listed);
            if (is_worth_dividing(search, layers, count))
                reserves_divide(&reserves, solver, count);
            progress_advance(solver->progress, count);
        }
    } while (points->count > 0 && layers->count < search->limit.most_layers);
    free(reserves.marks);
    free(is_listed);
    return found ? FAULT_NONE : FAULT_TOO_MANY_FACETS;
}

static bool reduce(Solver *solver, const Search *search, Cloud *points, Pruning *renewed)
{
    EllipsoidFilter *filter = renewed ? &renewed->filter.ellipsoid : NULL;
    bool *is_listed = memory_new(points->count, sizeof *is_listed);
    /* Outliers would spoil the filter, so they are just kept. */
    const Cloud near = cloud_slice(points, 0,
                                   filter && !solver->kernel.mixture.kind ? outliers_to_end(points)
                                                                          : points->count);
    polytope_find(solver, &(HullRequest){method_of(search), .listing = search->listing}, &near,
                  (HullResults){is_listed, .filter = filter});
    size_t count = 0;
    for (size_t i = 0; i < points->count; i++)
        if (i >= near.count || is_listed[i])
            memmove(cloud_at(points, count++), cloud_at(points, i), record_bytes(points->axes));
    points->count = count;
    free(is_listed);
    /* The cost of a pruning grows faster than its corners, and the points inside add little. */
    if (renewed)
        pruning_set_spare(renewed, size_max(renewed->spare, count * size_max(16, count / 16)));
    return true;
}

const Geometry polytope_geometry = {.least_pruned = 256,
                                    .least_sampled = 256,
                                    .find = find,
                                    .reduce = reduce,
                                    .check_layer = polytope_verify,
                                    .check_sizes = polytope_verify_sizes,
                                    .central = central_to_front};
