#include "solve/solve.h"

#include "base/random.h"
#include "hull/nearest.h"
#include "side/mixture.h"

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

typedef struct {
    Solver *solver;
    const Geometry *geometry;
    const Task *task;
} Work;

static const char *strip_to_core(const Work *work, Cloud *points, size_t *core)
{
    const Task *task = work->task;
    const size_t count = points->count;
    const Search search = {task->algorithm,
                           task->core_peeling,
                           {ALL_LAYERS, count - share_of(count, task->keep_percent, AT_LEAST)},
                           .check = task->check};
    Layers removed = layers_new(points->axes);
    /* The steps shown are those of the hull that is printed. */
    Trace *const trace = work->solver->trace;
    work->solver->trace = NULL;
    const char *fault = work->geometry->find(work->solver, &search, points, &removed);
    work->solver->trace = trace;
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
static size_t filter_by_sample(const Work *work, Listing listing, Cloud *points)
{
    const size_t count = points->count;
    const size_t axes = points->axes;
    if (count / SAMPLE_STRIDE < LEAST_SAMPLE)
        return count;
    Cloud sample = cloud_new(axes);
    uint64_t seed = 0;
    while (sample.count < count / SAMPLE_STRIDE)
        cloud_add(&sample, cloud_at(points, sample.count * SAMPLE_STRIDE +
                                                random_next(&seed) % SAMPLE_STRIDE));
    listing.tolerance = listing.boundary ? listing.tolerance : 0;
    Pruning pruning = {.spare = count / 64};
    size_t outer = count;
    if (work->geometry->prune(work->solver, &(Search){&auto_algorithm, .listing = listing}, &sample,
                              &pruning, 1))
        outer =
            axes == 2 ? gather_unheld(points, 2, &pruning) : gather_unheld(points, axes, &pruning);
    pruning_free(&pruning);
    cloud_free(&sample);
    work->solver->thrown_away += count - outer;
    return outer;
}

static const char *find_layers(const Work *work, Cloud *points, Layers *layers)
{
    const Task *task = work->task;
    const size_t count = points->count;
    const Search search = {task->algorithm, task->listing,   {task->layers, count},
                           task->check,     task->polytopes, task->wanted};
    const char *fault = work->geometry->find(work->solver, &search, points, layers);
    if (!fault && task->check && layers->count < task->layers && layers->listed.count < count)
        return "points are left unpeeled";
    return fault;
}

/* The whole set is solved with no filter and verified, and must give the same list. Held points get
 * the lowest indices, so that one is listed even if it is only a copy of a corner. */
const char *verify_filtering(const Solver *solver, const Geometry *geometry, const Task *task,
                             Cloud *taken, Cloud *held, const Layers *layers)
{
    const size_t shift = held->count;
    for (size_t i = 0; i < taken->count; i++)
        cloud_set_index(taken, i, cloud_index(taken, i) + shift);
    for (size_t i = 0; i < shift; i++)
        cloud_set_index(held, i, i);
    cloud_add_all(taken, held->at, shift);
    cloud_free(held);
    Solver own = {.kernel.pool.model = solver->kernel.pool.model, .threads = solver->threads};
    const Task plain = {&auto_algorithm, task->listing, task->layers, .check = true};
    const SideSearch side = {
        &own, geometry, {&auto_algorithm, task->listing, .check = true}, task->side};
    Layers whole = layers_new(taken->axes);
    const char *fault = task->side != WHOLE_HULL
                            ? side_find(&side, taken, NULL, &whole)
                            : find_layers(&(Work){&own, geometry, &plain}, taken, &whole);
    bool same = fault != no_hull && whole.count == layers->count;
    for (size_t k = 0; same && k < whole.count; k++)
        same = whole.ends[k] == layers->ends[k];
    for (size_t i = 0; same && i < whole.listed.count; i++)
        same =
            cloud_index(&whole.listed, i) == cloud_index(&layers->listed, i) + shift &&
            same_coordinates(cloud_at(&whole.listed, i), cloud_at(&layers->listed, i), taken->axes);
    layers_free(&whole);
    cloud_free(taken);
    kernel_free(&own.kernel);
    return same ? fault : "a point was thrown away that changes the answer";
}

/* The copy is empty unless there is a check, and the filter has dropped something. */
static Cloud copy_to_check(const Task *task, Cloud points, size_t left)
{
    return task->check && left < points.count ? cloud_copy(&points) : cloud_new(points.axes);
}

/* Frees that copy, and passes on any earlier fault. */
static const char *check_sampling(const Work *work, const char *fault, Cloud *all,
                                  const Layers *layers)
{
    if (!fault && all->count > 0)
        fault =
            verify_filtering(work->solver, work->geometry, work->task, all, &(Cloud){0}, layers);
    cloud_free(all);
    return fault;
}

static const char *find_core_hull(const Work *work, Cloud *points, Layers *layers,
                                  uint64_t *population)
{
    const Task *task = work->task;
    size_t size = share_of(points->count - 1, task->central_percent, MORE_THAN);
    const char *fault =
        task->keep_percent > 0
            ? strip_to_core(work, points, &size)
            : work->geometry->central(&work->solver->kernel, points, &size, task->check);
    if (fault)
        return fault;
    *population = size;
    Cloud core = *points; /* a view, which a plain hull only reorders */
    core.count = size;
    if (!task->algorithm->find)
        core.count = filter_by_sample(work, task->listing, &core);
    Cloud all = copy_to_check(task, cloud_slice(points, 0, size), core.count);
    fault = work->geometry->find(work->solver,
                                 &(Search){task->algorithm, task->listing, .check = task->check,
                                           .polytopes = task->polytopes, .wanted = task->wanted},
                                 &core, layers);
    return check_sampling(work, fault, &all, layers);
}

static const char *find_side(const Work *work, Cloud *points, Layers *layers)
{
    const Task *task = work->task;
    const SideSearch request = {work->solver,
                                work->geometry,
                                {task->algorithm, task->listing, .check = task->check,
                                 .polytopes = task->polytopes, .wanted = task->wanted},
                                task->side};
    if (task->mixture)
        return mixture_find(&request, points, task->gaps, layers);
    Cloud outer = *points; /* a view */
    if (task->gaps && !task->algorithm->find)
        outer.count = filter_by_sample(work, task->listing, &outer);
    Cloud all = copy_to_check(task, *points, outer.count);
    const char *fault = side_find(&request, &outer, task->gaps ? points : NULL, layers);
    return check_sampling(work, fault, &all, layers);
}

const char *solve(Solver *solver, const Geometry *geometry, const Task *task, Cloud *points,
                  Layers *layers, uint64_t *population)
{
    const Work work = {solver, geometry, task};
    const char *fault = NULL;
    if (points->count > 0 && task->side != WHOLE_HULL)
        fault = find_side(&work, points, layers);
    else if (points->count > 0)
        fault = task_has_core(task) ? find_core_hull(&work, points, layers, population)
                                    : find_layers(&work, points, layers);
    if (!task->keeps_points)
        cloud_free(points);
    return fault;
}

/* Replaces the points by those that are listed, and counts them. */
static size_t keep_listed(Solver *solver, const Geometry *geometry, Listing listing, Cloud *points)
{
    Layers hull = layers_new(points->axes);
    if (points->count > 0)
        geometry->find(solver, &(Search){&auto_algorithm, .listing = listing}, points, &hull);
    points->count = 0;
    cloud_absorb(points, &hull.listed);
    layers_free(&hull);
    return points->count;
}

void find_degeneracy(const Geometry *geometry, Model model, const Cloud *points, Degeneracy *found)
{
    Solver solver = {.kernel.pool.model = model};
    Cloud kept = cloud_copy(points);
    const size_t boundary =
        keep_listed(&solver, geometry, (Listing){true, true, .tolerance = 0}, &kept);
    cloud_sort(&kept);
    for (size_t i = 1; i < boundary; i++)
        found->coincident |=
            same_coordinates(cloud_at(&kept, i - 1), cloud_at(&kept, i), kept.axes);
    const size_t at_corners =
        keep_listed(&solver, geometry, (Listing){false, true, .tolerance = 0}, &kept);
    found->collinear |= boundary > at_corners;
    /* On the globe, copies need not be typed alike. */
    found->coincident |= at_corners > keep_listed(&solver, geometry, (Listing){0}, &kept);
    cloud_free(&kept);
    kernel_free(&solver.kernel);
}
