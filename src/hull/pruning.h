/* The state of a growing set that is kept down to the points that may yet be listed. */
#ifndef CHULL_HULL_PRUNING_H
#define CHULL_HULL_PRUNING_H

#include "geom/cloud.h"
#include "geom/interior_filter.h"

/* It starts zeroed. */
typedef struct {
    InteriorFilter filter; /* a point that it holds cannot be listed, and need not be added */
    size_t kept;           /* by the last pruning; those points are first in the set */
    bool was_futile;       /* the last pruning dropped next to nothing */
    size_t spare;          /* new points that may gather, besides a multiple of those kept */
    size_t prune_at;
} Pruning;

enum {
    LEAST_PRUNED = 48
};

static inline bool pruning_is_due(const Pruning *pruning, size_t count)
{
    return count > size_max(pruning->prune_at, LEAST_PRUNED);
}

/* Doubles the spare room, up to a share of what `sets` sets may have together. For d > 2 a
 * hull and its filter cost more, so they are renewed less often. */
static inline void pruning_make_room(Pruning *pruning, const Cloud *points, size_t sets)
{
    const size_t shared = size_min(points->axes - 1, 2) << 14;
    pruning->spare =
        size_max(size_min(2 * pruning->spare, shared / size_max(sets, 1)), LEAST_PRUNED);
}

static inline bool pruning_is_futile(size_t before, size_t kept)
{
    return kept > before - before / 8;
}

/* Waiting for a multiple of what is kept makes all the prunings together O(n log n). */
static inline void pruning_schedule(Pruning *pruning, size_t before, size_t kept)
{
    pruning->kept = kept;
    pruning->was_futile = pruning_is_futile(before, kept);
    pruning->prune_at = (pruning->was_futile ? 8 : 2) * kept + pruning->spare;
}

static inline void pruning_free(Pruning *pruning)
{
    filter_free(&pruning->filter);
}

#endif
