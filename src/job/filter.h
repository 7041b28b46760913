/* Keeps a growing set down to the points that may yet be listed, so memory follows the hull. */
#ifndef CHULL_JOB_FILTER_H
#define CHULL_JOB_FILTER_H

#include "hull/hull.h"
#include "job/sets.h"

typedef struct {
    Solver solver;
    Listing kept;
    bool active; /* otherwise every point is kept */
} Filter;

/* Drops the points that cannot be listed and renews the sieve. `sets` is how many sets there are
 * to share memory with. */
void filter_prune(Filter *filter, Set *set, size_t sets);

static inline void filter_tend(Filter *filter, Set *set, size_t sets)
{
    if (filter->active && set->points.count > size_max(set->prune_at, 32))
        filter_prune(filter, set, sets);
}

/* A scout is a point seen ahead of its turn. It lets the sieve start out large, and as the highest
 * index it gives way to the row that it came from. */
#define SCOUT UINT64_MAX

/* Reduces the points to their corners and makes those scouts, or drops them all if so many are
 * corners that a sieve is of no use. */
void filter_enlist_scouts(Filter *filter, PointList *points);

/* Removes the scouts. Returns false if one is a corner but no row: then the sieve dropped too much.
 */
bool filter_dismiss_scouts(Filter *filter, PointList *points);

#endif
