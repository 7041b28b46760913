#include "hull/solve.h"

#include "base/random.h"
#include "geom/sieve.h"
#include "hull/peel/central.h"
#include "hull/peel/nearest.h"
#include "hull/places.h"
#include "hull/verify.h"

enum {
    SAMPLE_STRIDE = 256,
    LEAST_SAMPLE = 64
};

typedef enum {
    AT_LEAST,
    ABOVE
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

/* The verifier has a kernel of its own, so that its tests are not counted as the algorithm's. */
static const char *check(const Solver *solver, const Listing *listing, const PointList *input,
                         const Layers *layers)
{
    Kernel kernel = {.pool.model = solver->kernel.pool.model};
    const char *fault = verify_layers(&kernel, listing, input, layers);
    kernel_free(&kernel);
    return fault;
}

static const char *strip_to_core(Solver *solver, const Task *task, PointList *points, size_t *core)
{
    PointList input = list_copy(points->at, task->check ? points->count : 0);
    const PeelLimit limit = {ALL_LAYERS,
                             points->count - share_of(points->count, task->keep_percent, AT_LEAST)};
    Layers removed = {0};
    Trace *const trace = solver->trace; /* the steps shown are those of the hull that is printed */
    solver->trace = NULL;
    peel(solver, task->algorithm, &task->core_peeling, limit, points, &removed);
    solver->trace = trace;
    const char *fault = task->check && removed.count > 0
                            ? check(solver, &task->core_peeling, &input, &removed)
                            : NULL;
    *core = points->count;
    list_add_all(points, removed.listed.at, task->keeps_points ? removed.listed.count : 0);
    layers_free(&removed);
    list_free(&input);
    return fault;
}

static const char *gather_central(Kernel *kernel, const Task *task, PointList *points, size_t *core)
{
    const size_t wanted = share_of(points->count - 1, task->central_percent, ABOVE);
    *core = central_to_front(kernel, points->at, points->count, wanted);
    if (task->check &&
        !central_is_right(kernel->pool.model, points->at, points->count, wanted, *core))
        return "the points kept are not those nearest their mean";
    return NULL;
}

/* A core's points have met no filter, and sorting them all would cost more than finding them did.
 * This moves those that the hull of a sample does not hold to the front, and counts them. */
static size_t sieve_by_sample(Solver *solver, const Listing *listing, Point *points, size_t count)
{
    if (count / SAMPLE_STRIDE < LEAST_SAMPLE)
        return count;
    PointList sample = {0};
    uint64_t seed = 0;
    while (sample.count < count / SAMPLE_STRIDE)
        list_add(&sample, points[random_next(&seed) % count]);
    hull_corners(&solver->kernel, sample.at, sample.count, &sample);
    const Polygon inner = polygon_of(sample.at, sample.count);
    Sieve sieve = {0};
    sieve_build(&sieve, &solver->kernel, &inner, sieve_size_for(count),
                listing->boundary ? listing->tolerance : 0);
    list_free(&sample);
    size_t outer = 0;
    /* A core is dense to its edge, so trying the sieve's wide box first would mispredict. */
    for (size_t i = 0; i < count; i++) {
        fetch_ahead(points, i, count);
        const Box box = box_at(points[i].x, points[i].y);
        if (!sieve_holds(&sieve, &box))
            point_swap(&points[outer++], &points[i]);
    }
    sieve_free(&sieve);
    solver->thrown_away += count - outer;
    return outer;
}

static const char *find_layers(Solver *solver, const Task *task, PointList *points, Layers *layers)
{
    PointList input = task->check ? list_copy(points->at, points->count) : (PointList){0};
    if (task->layers > 0) {
        const PeelLimit limit = {task->layers, points->count};
        peel(solver, task->algorithm, &task->listing, limit, points, layers);
    } else {
        const size_t count =
            task_has_core(task) && !task->algorithm->find
                ? sieve_by_sample(solver, &task->listing, points->at, points->count)
                : points->count;
        hull_list(solver, task->algorithm, &task->listing, points->at, count, &layers->listed);
        layers_close(layers);
    }
    const char *fault = task->check ? check(solver, &task->listing, &input, layers) : NULL;
    if (!fault && layers->count < task->layers && layers->listed.count < input.count)
        fault = "points are left unpeeled";
    list_free(&input);
    return fault;
}

static const char *find_core_hull(Solver *solver, const Task *task, PointList *points,
                                  Layers *layers, uint64_t *population)
{
    size_t size = 0;
    const char *fault = task->keep_percent > 0
                            ? strip_to_core(solver, task, points, &size)
                            : gather_central(&solver->kernel, task, points, &size);
    *population = size;
    PointList core = {points->at, size, size}; /* a view, which a plain hull only reorders */
    return fault ? fault : find_layers(solver, task, &core, layers);
}

const char *solve(Solver *solver, const Task *task, PointList *points, Layers *layers,
                  uint64_t *population)
{
    const char *fault = NULL;
    if (points->count > 0)
        fault = task_has_core(task) ? find_core_hull(solver, task, points, layers, population)
                                    : find_layers(solver, task, points, layers);
    if (!task->keeps_points)
        list_free(points);
    return fault;
}

void find_degeneracy(Model model, const PointList *points, Degeneracy *found)
{
    if (points->count == 0)
        return;
    Solver solver = {.kernel.pool.model = model};
    PointList copy = list_copy(points->at, points->count);
    PointList boundary = {0};
    PointList corners = {0};
    const Listing everything = {.boundary = true, .every_copy = true};
    hull_list(&solver, &auto_algorithm, &everything, copy.at, copy.count, &boundary);
    const Places places = places_of(boundary.at, boundary.count);
    hull_ring(&solver.kernel, &(Listing){0}, places.at, places.count, &corners);
    found->collinear |= places.count > corners.count;
    found->coincident |= places.copy_count > 0;
    list_free(&copy);
    list_free(&boundary);
    list_free(&corners);
    kernel_free(&solver.kernel);
}
