#include "solve/solve.h"

#include "geom/lookup.h"
#include "hull/nearest.h"
#include "side/side.h"
#include "solve/enclose.h"

enum {
    SAMPLE_STRIDE = 256,
    LEAST_SAMPLE = 64
};

typedef enum {
    AT_LEAST,
    MORE_THAN
} Bound;

/* The first whole number at least, or above, `percent` of the count, as the percentage was typed.
 */
static uint64_t share_of(uint64_t count, double percent, Bound bound)
{
    ExactPool pool = {.model = MODEL_DECIMAL};
    const ExactRatio wanted = {
        exact_product(&pool, exact_of(&pool, percent), exact_count(&pool, count)),
        exact_count(&pool, 100)};
    const Exact *one = exact_count(&pool, 1);
    uint64_t share = (uint64_t)fmax((double)count * percent / 100 - 1, 0);
    for (const size_t used = pool.used;
         exact_compare(&pool, (ExactRatio){exact_count(&pool, share), one}, wanted) < (int)bound;
         share++)
        pool.used = used;
    exact_pool_free(&pool);
    return share;
}

static Fault strip_to_core(Solver *solver, const Task *task, Cloud *points, size_t *core)
{
    const size_t count = points->count;
    const Search search = {
        .algorithm = task->search.algorithm,
        .listing = task->core_peeling,
        .limit = {ALL_LAYERS, count - share_of(count, task->keep_percent, AT_LEAST)},
        .check = task->search.check};
    Layers removed = layers_new(points->axes);
    /* The steps shown are those of the hull that is printed. */
    Trace *const trace = solver->trace;
    solver->trace = NULL;
    const Fault fault = geometry_find(task->geometry, solver, &search, points, &removed);
    solver->trace = trace;
    *core = points->count;
    if (task->keeps_points)
        cloud_add_all(points, removed.listed.at, removed.listed.count);
    layers_free(&removed);
    return fault;
}

PER_DIMENSION size_t gather_unheld(Cloud *points, size_t axes, const Pruning *pruning)
{
    const Cloud all = cloud_view(points->at, points->count, axes);
    size_t outer = 0;
    for (size_t i = 0; i < all.count; i++) {
        fetch_ahead(&all, i);
        if (!filter_holds_point(&pruning->filter, axes, cloud_at(&all, i)))
            record_swap(cloud_at(&all, outer++), cloud_at(&all, i), axes);
    }
    return outer;
}

/* A core's points, and those that need gaps, have met no filter, and sorting them all would cost
 * more than finding them did. This moves those that the hull of a sample does not hold to the
 * front, and counts them. */
static size_t filter_by_sample(Solver *solver, const Task *task, Cloud *points)
{
    const size_t count = points->count;
    const size_t axes = points->axes;
    if (task->search.algorithm->find || count / SAMPLE_STRIDE < LEAST_SAMPLE)
        return count;
    Cloud sample = cloud_sample(points, count / SAMPLE_STRIDE);
    Listing listing = task->search.listing;
    listing.tolerance = listing.boundary ? listing.tolerance : 0;
    Pruning pruning = {.spare = count / 64};
    size_t outer = count;
    if (geometry_prune(task->geometry, solver,
                       &(Search){.algorithm = &auto_algorithm, .listing = listing}, &sample,
                       &pruning, 1))
        outer =
            axes == 2 ? gather_unheld(points, 2, &pruning) : gather_unheld(points, axes, &pruning);
    pruning_free(&pruning);
    cloud_free(&sample);
    solver->thrown_away += count - outer;
    return outer;
}

static Fault find_layers(Solver *solver, const Task *task, Cloud *points, Layers *layers)
{
    const size_t count = points->count;
    Search search = task->search;
    search.limit.most_points = count;
    const Fault fault = geometry_find(task->geometry, solver, &search, points, layers);
    if (!fault && search.check && layers->count < task_layers(task) && layers->listed.count < count)
        return fault_of_check(solver, "points are left unpeeled");
    return fault;
}

static bool is_for_side(const Task *task)
{
    return task->side != WHOLE_HULL && !task->needs_whole_hull;
}

/* The whole set is solved with no filter and verified, and must give the same list. Held points get
 * the lowest indices, so that one is listed even if it is only a copy of a corner. */
Fault verify_filtering(Solver *solver, const Task *task, Cloud *taken, Cloud *held,
                       const Layers *layers)
{
    const size_t shift = held->count;
    for (size_t i = 0; i < taken->count; i++)
        cloud_set_index(taken, i, cloud_index(taken, i) + shift);
    for (size_t i = 0; i < shift; i++)
        cloud_set_index(held, i, i);
    cloud_add_all(taken, held->at, shift);
    cloud_free(held);

    Solver own = {.kernel.pool.model = solver->kernel.pool.model, .threads = solver->threads};
    Task plain = *task;
    plain.search = (Search){.algorithm = &auto_algorithm,
                            .listing = task->search.listing,
                            .limit = task->search.limit,
                            .check = true};
    Layers whole = layers_new(taken->axes);
    Fault fault = is_for_side(task) ? side_find(&own, &plain, taken, NULL, NULL, &whole)
                                    : find_layers(&own, &plain, taken, &whole);
    const bool is_enclosed = !fault && needs_enclosing(task, &whole);
    fault = is_enclosed ? enclose(&own, &plain, &whole) : fault;
    bool same = fault != FAULT_NO_HULL && whole.count == layers->count;
    for (size_t k = 0; same && k < whole.count; k++)
        same = whole.ends[k] == layers->ends[k];
    for (size_t i = 0; same && i < whole.listed.count; i++)
        same =
            cloud_index(&whole.listed, i) ==
                cloud_index(&layers->listed, i) + (is_enclosed ? 0 : shift) &&
            same_coordinates(cloud_at(&whole.listed, i), cloud_at(&layers->listed, i), taken->axes);
    layers_free(&whole);
    cloud_free(taken);
    kernel_free(&own.kernel);
    return fault_of_check(solver, same ? own.failed_check
                                       : "a point was thrown away that changes the answer");
}

/* Finds a plain hull or a side of points that are all in hand, which it only reorders. */
static Fault find_by_sample(Solver *solver, const Task *task, Cloud points, Solution *solution)
{
    Cloud outer = points;
    outer.count = filter_by_sample(solver, task, &points);
    const bool is_checked = task->search.check && outer.count < points.count;
    Cloud all = is_checked ? cloud_copy(&points) : cloud_new(points.axes);
    Layers *layers = &solution->layers;
    Fault fault = is_for_side(task)
                      ? side_find(solver, task, &outer, &points, solution->gaps, layers)
                      : geometry_find(task->geometry, solver, &task->search, &outer, layers);
    if (!fault && is_checked)
        fault = verify_filtering(solver, task, &all, &(Cloud){0}, layers);
    cloud_free(&all);
    return fault;
}

static Fault find_core_hull(Solver *solver, const Task *task, Cloud *points, Solution *solution)
{
    size_t size = share_of(points->count - 1, task->central_percent, MORE_THAN);
    const Fault fault =
        task->keep_percent > 0
            ? strip_to_core(solver, task, points, &size)
            : fault_of_check(solver, task->geometry->central(&solver->kernel, points, &size,
                                                             task->search.check));
    solution->population = size;
    const Cloud core = cloud_slice(points, 0, size);
    if (fault || task_layers(task) == 0)
        return fault ? fault : find_by_sample(solver, task, core, solution);
    Cloud peeled = cloud_copy(&core);
    const Fault in_layers = find_layers(solver, task, &peeled, &solution->layers);
    cloud_free(&peeled);
    return in_layers;
}

static Fault find_side(Solver *solver, const Task *task, Cloud *points, Solution *solution)
{
    solution->gaps = task->gaps ? memory_new(points->count, sizeof(double)) : NULL;
    return task->gaps && !solver->kernel.mixture.kind
               ? find_by_sample(solver, task, *points, solution)
               : side_find(solver, task, points, points, solution->gaps, &solution->layers);
}

Fault solve(Solver *solver, const Task *task, Cloud *points, Solution *solution)
{
    Fault fault = FAULT_NONE;
    if (points->count > 0 && is_for_side(task))
        fault = find_side(solver, task, points, solution);
    else if (points->count > 0)
        fault = task_has_core(task) ? find_core_hull(solver, task, points, solution)
                                    : find_layers(solver, task, points, &solution->layers);
    if (!task->keeps_points)
        cloud_free(points);
    if (!fault && needs_enclosing(task, &solution->layers))
        fault = enclose(solver, task, &solution->layers);
    return fault;
}

static size_t count_listed(const Geometry *geometry, Model model, Listing listing, Cloud *points)
{
    geometry_keep_listed(geometry, model, listing, points, NULL);
    return points->count;
}

void find_degeneracy(const Geometry *geometry, Model model, const Cloud *points, Degeneracy *found)
{
    Cloud kept = cloud_copy(points);
    const size_t boundary =
        count_listed(geometry, model, (Listing){true, true, .tolerance = 0}, &kept);
    PlaceTable places = place_table_of(kept);
    found->coincident |= places.lowest.count < boundary;
    place_table_free(&places);
    const size_t at_corners =
        count_listed(geometry, model, (Listing){false, true, .tolerance = 0}, &kept);
    found->collinear |= boundary > at_corners;
    /* On the globe, copies need not be typed alike. */
    found->coincident |= at_corners > count_listed(geometry, model, (Listing){0}, &kept);
    cloud_free(&kept);
}
