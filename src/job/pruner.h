/* Keeps a growing set down to the points that may yet be listed, so memory follows the hull. */
#ifndef CHULL_JOB_PRUNER_H
#define CHULL_JOB_PRUNER_H

#include "hull/geometry.h"
#include "input/row.h"
#include "job/sets.h"

/* One thread's. */
typedef struct {
    Solver solver;
    const Geometry *geometry;
    Search search; /* whose listing is what is kept */
    bool active;   /* otherwise every point is kept */
} Pruner;

static inline bool pruner_filters(const Pruner *pruner)
{
    return pruner->active && !pruner->search.algorithm->find;
}

static inline bool pruner_prune_points(Pruner *pruner, Cloud *points, Pruning *pruning, size_t sets)
{
    return geometry_prune(pruner->geometry, &pruner->solver, &pruner->search, points, pruning,
                          sets);
}

/* Drops the points that cannot be listed and renews the filter. `sets` is how many sets there are
 * to share memory with. */
void pruner_prune(Pruner *pruner, Set *set, size_t sets);

static inline void pruner_tend(Pruner *pruner, Set *set, size_t sets)
{
    if (pruner->active && pruning_is_due(set_pruning(set), set->points.count))
        pruner_prune(pruner, set, sets);
}

/* Collects rows that are seen ahead of their turn. */
typedef struct {
    RowSink sink;
    Cloud points;
} Collector;

Collector collector_new(size_t axes);

/* The index of such a point once it is in a set. A presampled point lets the filter start out
 * large. As its index is the highest, it gives way to the row that it came from. */
#define PRESAMPLED UINT64_MAX

/* Reduces the points to those that may be listed and marks them PRESAMPLED, or drops them all if
 * so many are left that a filter is of no use. */
void presample_reduce(Pruner *pruner, Cloud *points);

/* Whether each presampled point that may be listed was a row too. If not, the filter dropped too
 * much. */
bool presample_is_confirmed(Pruner *pruner, const Set *set);

void presample_remove(Cloud *points);

#endif
