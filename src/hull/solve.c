#include "hull/solve.h"

#include "base/random.h"
#include "hull/nearest.h"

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

static void add_listed(Cloud *points, size_t axes, const Layers *layers)
{
    for (size_t i = 0; i < layers->listed.count; i++) {
        const Point *point = &layers->listed.at[i];
        cloud_add(
            points, axes,
            (Point3){point->x, point->y, layers->heights ? layers->heights[i] : 0, point->index});
    }
}

static const char *strip_to_core(const Work *work, Cloud *points, size_t *core)
{
    const Task *task = work->task;
    const size_t count = cloud_count(points);
    const Search search = {task->algorithm,
                           task->core_peeling,
                           {ALL_LAYERS, count - share_of(count, task->keep_percent, AT_LEAST)},
                           task->check};
    Layers removed = {0};
    Trace *const trace =
        work->solver->trace; /* the steps shown are those of the hull that is printed */
    work->solver->trace = NULL;
    const char *fault = work->geometry->find(work->solver, &search, points, &removed);
    work->solver->trace = trace;
    *core = cloud_count(points);
    if (task->keeps_points)
        add_listed(points, work->geometry->axes, &removed);
    layers_free(&removed);
    return fault;
}

static inline size_t gather_unheld(Cloud *points, size_t axes, const Pruning *pruning)
{
    const size_t count = cloud_count(points);
    size_t outer = 0;
    for (size_t i = 0; i < count; i++) {
        if (axes == 2)
            fetch_ahead(points->flat.at, i, count);
        const Point3 point = cloud_get(points, axes, i);
        if (!pruning_holds(pruning, &point)) {
            cloud_set(points, axes, i, cloud_get(points, axes, outer));
            cloud_set(points, axes, outer++, point);
        }
    }
    return outer;
}

/* A core's points have met no filter, and sorting them all would cost more than finding them did.
 * This moves those that the hull of a sample does not hold to the front, and counts them. */
static size_t filter_by_sample(const Work *work, Listing listing, Cloud *points)
{
    const size_t count = cloud_count(points);
    const size_t axes = work->geometry->axes;
    if (count / SAMPLE_STRIDE < LEAST_SAMPLE)
        return count;
    Cloud sample = {0};
    uint64_t seed = 0;
    while (cloud_count(&sample) < count / SAMPLE_STRIDE)
        cloud_add(
            &sample, axes,
            cloud_get(points, axes,
                      cloud_count(&sample) * SAMPLE_STRIDE + random_next(&seed) % SAMPLE_STRIDE));
    listing.tolerance = listing.boundary ? listing.tolerance : 0;
    Pruning pruning = {.spare = count / 64};
    size_t outer = count;
    if (work->geometry->prune(work->solver, &(Search){&auto_algorithm, .listing = listing}, &sample,
                              &pruning, 1))
        outer = axes == 2 ? gather_unheld(points, 2, &pruning) : gather_unheld(points, 3, &pruning);
    pruning_free(&pruning);
    cloud_free(&sample);
    work->solver->thrown_away += count - outer;
    return outer;
}

static const char *find_core_hull(const Work *work, Cloud *points, Layers *layers,
                                  uint64_t *population)
{
    const Task *task = work->task;
    size_t size = share_of(cloud_count(points) - 1, task->central_percent, MORE_THAN);
    const char *fault =
        task->keep_percent > 0
            ? strip_to_core(work, points, &size)
            : work->geometry->central(&work->solver->kernel, points, &size, task->check);
    if (fault)
        return fault;
    *population = size;
    Cloud core = *points; /* a view, which a plain hull only reorders */
    cloud_cut(&core, size);
    if (!task->algorithm->find && !task->check)
        cloud_cut(&core, filter_by_sample(work, task->listing, &core));
    return work->geometry->find(work->solver,
                                &(Search){task->algorithm, task->listing, .check = task->check},
                                &core, layers);
}

static const char *find_layers(const Work *work, Cloud *points, Layers *layers)
{
    const Task *task = work->task;
    const size_t count = cloud_count(points);
    const Search search = {task->algorithm, task->listing, {task->layers, count}, task->check};
    const char *fault = work->geometry->find(work->solver, &search, points, layers);
    if (!fault && task->check && layers->count < task->layers && layers->listed.count < count)
        return "points are left unpeeled";
    return fault;
}

const char *solve(Solver *solver, const Geometry *geometry, const Task *task, Cloud *points,
                  Layers *layers, uint64_t *population)
{
    const Work work = {solver, geometry, task};
    const char *fault = NULL;
    if (cloud_count(points) > 0)
        fault = task_has_core(task) ? find_core_hull(&work, points, layers, population)
                                    : find_layers(&work, points, layers);
    if (!task->keeps_points)
        cloud_free(points);
    return fault;
}

/* Replaces the points by those that are listed, and counts them. */
static size_t keep_listed(Solver *solver, const Geometry *geometry, Listing listing, Cloud *points)
{
    Layers hull = {0};
    if (cloud_count(points) > 0)
        geometry->find(solver, &(Search){&auto_algorithm, .listing = listing}, points, &hull);
    cloud_cut(points, 0);
    add_listed(points, geometry->axes, &hull);
    layers_free(&hull);
    return cloud_count(points);
}

void find_degeneracy(const Geometry *geometry, Model model, const Cloud *points, Degeneracy *found)
{
    const size_t axes = geometry->axes;
    Solver solver = {.kernel.pool.model = model};
    Cloud kept = {0};
    cloud_add_all(&kept, axes, points);
    const size_t boundary = keep_listed(&solver, geometry, (Listing){true, true, 0}, &kept);
    cloud_sort(&kept, axes);
    for (size_t i = 1; i < boundary; i++) {
        const Point3 pair[] = {cloud_get(&kept, axes, i - 1), cloud_get(&kept, axes, i)};
        found->coincident |= same_place3(&pair[0], &pair[1]);
    }
    const size_t at_corners = keep_listed(&solver, geometry, (Listing){false, true, 0}, &kept);
    found->collinear |= boundary > at_corners;
    /* On the globe, copies need not be typed alike. */
    found->coincident |= at_corners > keep_listed(&solver, geometry, (Listing){0}, &kept);
    cloud_free(&kept);
    kernel_free(&solver.kernel);
}
