#include "geom/keyed.h"
#include "hull/central.h"
#include "polytope/outliers.h"
#include "polytope/reserves.h"
#include "polytope/verify.h"

enum {
    LEAST_PRUNED_POINTS = 256,
    /* Beyond five axes a hull costs far more than reading, and its filter holds less. So pruning is
     * there to save memory, and waits for this many coordinates. */
    LEAST_PRUNED_NUMBERS = 1 << 18,
    SAMPLE_STEP = 16,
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
static bool find_layers(Solver *solver, const Search *search, Cloud *points, Layers *layers)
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
    return found;
}

static Fault find(Solver *solver, const Search *search, Cloud *points, Layers *layers)
{
    Cloud input = search->check ? cloud_copy(points) : cloud_new(points->axes);
    Fault fault = find_layers(solver, search, points, layers) ? FAULT_NONE : FAULT_TOO_MANY_FACETS;
    const bool with_faces = search->wanted & FACES_IF_CHEAP
                                ? !fault && face_count(&layers->polytopes->faces) > 0
                                : search->wanted & WANTS_FACES;
    if (!fault && search->check)
        fault = fault_of_check(
            solver, polytope_verify(&solver->kernel, &search->listing, with_faces, &input, layers));
    for (size_t k = 0; search->check && !fault && k < layers->count; k++)
        fault =
            fault_of_check(solver, polytope_verify_sizes(solver->kernel.pool.model, search->wanted,
                                                         &layers->polytopes[k]));
    cloud_free(&input);
    return fault;
}

static void keep_listed(Solver *solver, const HullRequest *request, Cloud *points,
                        EllipsoidFilter *filter)
{
    bool *is_listed = memory_new(points->count, sizeof *is_listed);
    /* Outliers would spoil the filter, so they are just kept. */
    const Cloud near = cloud_slice(points, 0,
                                   filter && !solver->kernel.mixture.kind ? outliers_to_end(points)
                                                                          : points->count);
    polytope_find(solver, request, &near, (HullResults){is_listed, .filter = filter});
    size_t count = 0;
    for (size_t i = 0; i < points->count; i++)
        if (i >= near.count || is_listed[i])
            memmove(cloud_at(points, count++), cloud_at(points, i), record_bytes(points->axes));
    points->count = count;
    free(is_listed);
}

/* When all points are corners, each pruning would cost as much as the final hull. */
static bool sample_is_futile(Solver *solver, const Listing *listing, const Cloud *points)
{
    Cloud sample = cloud_sample(points, SAMPLE_STEP);
    const size_t before = sample.count;
    keep_listed(solver, &(HullRequest){BY_COST, .listing = *listing}, &sample, NULL);
    const bool futile = pruning_is_futile(before, sample.count);
    cloud_free(&sample);
    return futile;
}

static bool prune(Solver *solver, const Search *search, Cloud *points, Pruning *pruning,
                  size_t sets)
{
    const size_t before = points->count;
    const size_t least =
        points->axes <= 5 ? LEAST_PRUNED_POINTS : LEAST_PRUNED_NUMBERS / points->axes;
    if (before < least) {
        pruning->prune_at = least;
        return true;
    }
    const bool is_doubtful = pruning->was_futile || (points->axes > 5 && pruning->kept == 0);
    if (!is_doubtful || !sample_is_futile(solver, &search->listing, points))
        keep_listed(solver, &(HullRequest){method_of(search), .listing = search->listing}, points,
                    search->algorithm->find ? NULL : &pruning->filter.ellipsoid);
    /* The cost of a pruning grows faster than its corners, and the points inside add little. */
    pruning->spare = size_max(pruning->spare, points->count * size_max(8, points->count / 32));
    pruning_make_room(pruning, points, sets);
    pruning_schedule(pruning, before, points->count);
    return true;
}

const Geometry polytope_geometry = {.find = find, .prune = prune, .central = central_to_front};
