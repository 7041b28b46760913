#include "space/prune.h"

#include "base/random.h"
#include "space/grid_filter.h"

enum {
    SHARED_SPARE = 1 << 15, /* points that may gather between prunings, over all lists */
    LEAST_SPARE = 64,
    SAMPLE_STEP = 32,
    LEAST_SAMPLED = 2048
};

/* When all points are corners, each pruning would cost as much as the final hull. */
static bool sample_is_futile(Solver *solver, const Listing *kept, const Point3List *points)
{
    Point3List sample = {0};
    Point3List listed = {0};
    uint64_t seed = points->count;
    for (size_t start = 0; start + SAMPLE_STEP <= points->count; start += SAMPLE_STEP)
        list3_add(&sample, points->at[start + random_next(&seed) % SAMPLE_STEP]);
    const uint64_t thrown_away = solver->thrown_away;
    hull3_list(solver, &auto_algorithm, kept, sample.at, sample.count, &listed);
    solver->thrown_away = thrown_away;
    const bool futile = pruning_is_futile(sample.count, listed.count);
    list3_free(&sample);
    list3_free(&listed);
    return futile;
}

/* A box for each spare point makes the filter cost a fraction of a pruning. In sorted input the
 * next points will lie beyond it, as the last ones did, and a small one will do. */
static size_t strip_filter_side(const Pruning *pruning, const Point3List *points)
{
    size_t within = 0;
    for (size_t i = points->count / 2; i < points->count; i += SAMPLE_STEP) {
        bool inside = true;
        for (size_t axis = 0; axis < 3; axis++) {
            const double value = point3_along(&points->at[i], axis);
            inside &= value >= pruning->bounds.low[axis] && value <= pruning->bounds.high[axis];
        }
        within += inside;
    }
    const size_t side = size_min((size_t)sqrt((double)pruning->spare), GRID_LONGEST_SIDE);
    return within * SAMPLE_STEP < points->count / 8 ? size_min(side, 24) : side;
}

void prune3(Solver *solver, const Listing *kept, Pruning *pruning, Point3List *points, size_t sets)
{
    const size_t before = points->count;
    if (pruning->futile && before >= LEAST_SAMPLED && sample_is_futile(solver, kept, points)) {
        pruning->prune_at = 4 * before;
        return;
    }
    pruning->spare =
        size_max(size_min(2 * pruning->spare, SHARED_SPARE / size_max(sets, 1)), LEAST_SPARE);
    const size_t side = strip_filter_side(pruning, points);
    Point3List listed = {0};
    hull3_list_and_filter(solver, kept, points->at, before, &listed, &pruning->solid_filter, side);
    points->count = 0;
    list3_add_all(points, listed.at, listed.count);
    list3_free(&listed);
    pruning->bounds = bounds3_of(points->at, points->count);

    /* Waiting for a multiple of what is kept makes all the prunings together O(n log n). */
    pruning->futile = pruning_is_futile(before, points->count);
    pruning->prune_at = (pruning->futile ? 4 : 2) * points->count + pruning->spare;
}
