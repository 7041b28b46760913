#include "job/filter.h"

#include "output/row_texts.h"

/* How many points may gather between prunings, over all sets. */
enum {
    SHARED_SPARE = 1 << 14,
    LEAST_SPARE = 48
};

static void renew_sieve(Filter *filter, Set *set)
{
    Kernel *kernel = &filter->solver.kernel;
    PointList corners = {0};
    if (filter->kept.boundary)
        hull_corners(kernel, set->points.at, set->points.count, &corners);
    const PointList *ring = filter->kept.boundary ? &corners : &set->points;
    const Polygon hull = polygon_of(ring->at, ring->count);
    sieve_build(&set->sieve, kernel, &hull,
                size_min(ring->count + set->spare / 2, SIEVE_MOST_BOXES), filter->kept.tolerance);
    list_free(&corners);
}

void filter_prune(Filter *filter, Set *set, size_t sets)
{
    PointList *points = &set->points;
    const size_t before = points->count;
    PointList kept = {0};
    hull_list(&filter->solver, &auto_algorithm, &filter->kept, points->at, before, &kept);
    points->count = 0;
    list_add_all(points, kept.at, kept.count);
    list_free(&kept);
    if (set->row_texts.length > 0)
        row_texts_retain(&set->row_texts, points);

    /* Waiting for a multiple of what is kept makes all the prunings together O(n log n). */
    const bool futile = points->count > before - before / 8;
    set->spare = size_max(size_min(2 * set->spare, SHARED_SPARE / size_max(sets, 1)), LEAST_SPARE);
    set->prune_at = (futile ? 8 : 2) * points->count + set->spare;
    renew_sieve(filter, set);
}

void filter_enlist_scouts(Filter *filter, PointList *points)
{
    const size_t seen = points->count;
    if (seen > 0)
        hull_corners(&filter->solver.kernel, points->at, seen, points);
    if (points->count > seen / 2)
        points->count = 0;
    for (size_t i = 0; i < points->count; i++)
        points->at[i].index = SCOUT;
}

bool filter_dismiss_scouts(Filter *filter, PointList *points)
{
    PointList corners = {0};
    hull_corners(&filter->solver.kernel, points->at, points->count, &corners);
    bool all_real = true;
    for (size_t i = 0; i < corners.count; i++)
        all_real &= corners.at[i].index != SCOUT;
    list_free(&corners);
    size_t kept = 0;
    for (size_t i = 0; i < points->count; i++)
        if (points->at[i].index != SCOUT)
            points->at[kept++] = points->at[i];
    points->count = kept;
    return all_real;
}
