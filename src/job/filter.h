/* Keeps a growing set down to the points that may yet be listed, so memory follows the hull. */
#ifndef CHULL_JOB_FILTER_H
#define CHULL_JOB_FILTER_H

#include "hull/geometry.h"
#include "input/row.h"
#include "job/sets.h"

/* One thread's. */
typedef struct {
    Solver solver;
    const Geometry *geometry;
    Search search; /* whose listing is what is kept */
    bool active;   /* otherwise every point is kept */
} Filter;

static inline bool filter_prune_points(Filter *filter, Cloud *points, Pruning *pruning,
                                       size_t lists)
{
    return filter->geometry->prune(&filter->solver, &filter->search, points, pruning, lists);
}

/* Drops the points that cannot be listed and renews the sieve. `sets` is how many sets there are
 * to share memory with. */
void filter_prune(Filter *filter, Set *set, size_t sets);

static inline void filter_tend(Filter *filter, Set *set, size_t sets)
{
    if (filter->active && pruning_is_due(set_pruning(set), cloud_count(&set->points)))
        filter_prune(filter, set, sets);
}

/* Collects rows that are seen ahead of their turn. */
typedef struct {
    RowSink sink;
    size_t axes;
    Cloud points;
} Lookout;

Lookout lookout_new(size_t axes);

/* A scout is such a point, in a set. It lets the sieve start out large, and as the highest index it
 * gives way to the row that it came from. */
#define SCOUT UINT64_MAX

/* Reduces the points to those that may be listed and makes them scouts, or drops them all if so
 * many are left that a sieve is of no use. */
void filter_enlist_scouts(Filter *filter, Cloud *points);

/* Whether each scout that may be listed was a row too. If not, the sieve dropped too much. */
bool filter_trusts_scouts(Filter *filter, const Set *set);

void filter_dismiss_scouts(const Filter *filter, Cloud *points);

#endif
