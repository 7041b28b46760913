#include "hull/geometry.h"

#include "hull/verify.h"

enum {
    SAMPLE_STEP = 16,
    /* Beyond five axes a hull costs far more than reading, and its filter holds less. So pruning is
     * there to save memory, and waits for this many coordinates. */
    MOST_EAGER_AXES = 5,
    LEAST_PRUNED_NUMBERS = 1 << 18
};

const Algorithm auto_algorithm = {.name = "auto", .summary = "the fastest: filters while it reads"};

Fault geometry_find(const Geometry *geometry, Solver *solver, const Search *search, Cloud *points,
                    Layers *layers)
{
    if (!search->check)
        return geometry->find(solver, search, points, layers);
    Cloud input = cloud_copy(points);
    const Fault fault = geometry->find(solver, search, points, layers);
    if (!fault)
        return fault_of_check(solver,
                              verify_answer(geometry, &solver->kernel, search, input, layers));
    cloud_free(&input);
    return fault;
}

Fault geometry_keep_listed(const Geometry *geometry, Model model, Listing listing, Cloud *points,
                           const char **finding)
{
    Solver solver = {.kernel.pool.model = model};
    const Search search = {&auto_algorithm, listing, .check = finding != NULL};
    Layers hull = layers_new(points->axes);
    const Fault fault =
        points->count > 0 ? geometry_find(geometry, &solver, &search, points, &hull) : FAULT_NONE;
    if (finding)
        *finding = solver.failed_check;
    points->count = 0;
    cloud_absorb(points, &hull.listed);
    layers_free(&hull);
    kernel_free(&solver.kernel);
    return fault;
}

/* When all points are corners, each pruning would cost as much as the final hull. */
static bool sample_is_futile(const Geometry *geometry, Solver *solver, const Listing *listing,
                             const Cloud *points)
{
    Cloud sample = cloud_sample(points, points->count / SAMPLE_STEP);
    const size_t before = sample.count;
    const uint64_t thrown_away = solver->thrown_away;
    geometry->reduce(solver, &(Search){&auto_algorithm, .listing = *listing}, &sample, NULL);
    solver->thrown_away = thrown_away;
    const bool futile = pruning_is_futile(before, sample.count);
    cloud_free(&sample);
    return futile;
}

/* Waiting for a multiple of what is kept makes all the prunings together O(n log n). */
bool geometry_prune(const Geometry *geometry, Solver *solver, const Search *search, Cloud *points,
                    Pruning *pruning, size_t sets)
{
    const size_t before = points->count;
    const bool is_eager = points->axes <= MOST_EAGER_AXES;
    pruning->prune_at = is_eager ? geometry->least_pruned : LEAST_PRUNED_NUMBERS / points->axes;
    if (before < pruning->prune_at)
        return true;
    /* For d > 2 a hull and its filter cost more, so they are renewed less often. */
    pruning->most_spare = (size_min(points->axes - 1, 2) << 14) / size_max(sets, 1);
    pruning_set_spare(pruning, 2 * pruning->spare);
    const bool is_doubtful = geometry->least_sampled > 0 && before >= geometry->least_sampled &&
                             (pruning->was_futile || (!is_eager && pruning->kept == 0));
    const bool has_hull =
        (is_doubtful && sample_is_futile(geometry, solver, &search->listing, points)) ||
        geometry->reduce(solver, search, points, search->algorithm->find ? NULL : pruning);
    pruning->kept = points->count;
    pruning->was_futile = pruning_is_futile(before, points->count);
    pruning->prune_at = (pruning->was_futile ? 8 : 2) * points->count + pruning->spare;
    return has_hull;
}
