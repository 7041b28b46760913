#include "hull/solve.h"

#include "hull/places.h"
#include "hull/verify.h"

/* The most points that can go while `percent` of them, as it was typed, remain. */
static uint64_t most_to_remove(uint64_t count, double percent)
{
    ExactPool pool = {.model = MODEL_DECIMAL};
    const ExactRatio wanted = {exact_of(&pool, percent), exact_count(&pool, 100)};
    const Exact *total = exact_count(&pool, count);
    uint64_t kept = (uint64_t)fmax((double)count * percent / 100 - 1, 0);
    for (const size_t used = pool.used;
         exact_compare(&pool, (ExactRatio){exact_count(&pool, kept), total}, wanted) < 0; kept++)
        pool.used = used;
    exact_pool_free(&pool);
    return count - kept;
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

static const char *strip_to_core(Solver *solver, const Task *task, PointList *points)
{
    PointList input = list_copy(points->at, task->check ? points->count : 0);
    const PeelLimit limit = {ALL_LAYERS, most_to_remove(points->count, task->keep_percent)};
    Layers removed = {0};
    Trace *const trace = solver->trace; /* the steps shown are those of the hull that is printed */
    solver->trace = NULL;
    peel(solver, task->algorithm, &task->core_peeling, limit, points, &removed);
    solver->trace = trace;
    const char *fault = task->check && removed.count > 0
                            ? check(solver, &task->core_peeling, &input, &removed)
                            : NULL;
    layers_free(&removed);
    list_free(&input);
    return fault;
}

static const char *find_layers(Solver *solver, const Task *task, PointList *points, Layers *layers)
{
    PointList input = task->check ? list_copy(points->at, points->count) : (PointList){0};
    if (task->layers > 0) {
        const PeelLimit limit = {task->layers, points->count};
        peel(solver, task->algorithm, &task->listing, limit, points, layers);
    } else {
        hull_list(solver, task->algorithm, &task->listing, points->at, points->count,
                  &layers->listed);
        layers_close(layers);
    }
    const char *fault = task->check ? check(solver, &task->listing, &input, layers) : NULL;
    if (!fault && layers->count < task->layers && layers->listed.count < input.count)
        fault = "points are left unpeeled";
    list_free(&input);
    return fault;
}

const char *solve(Solver *solver, const Task *task, PointList *points, Layers *layers,
                  uint64_t *population)
{
    const char *fault = NULL;
    if (points->count > 0 && task->keep_percent > 0) {
        fault = strip_to_core(solver, task, points);
        *population = points->count;
    }
    if (points->count > 0 && !fault)
        fault = find_layers(solver, task, points, layers);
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
