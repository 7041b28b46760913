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
    size_t most_spare;     /* this set's share of the memory */
    size_t prune_at;
} Pruning;

enum {
    LEAST_PRUNED = 48
};

static inline bool pruning_is_due(const Pruning *pruning, size_t count)
{
    return count > size_max(pruning->prune_at, LEAST_PRUNED);
}

static inline void pruning_set_spare(Pruning *pruning, size_t wanted)
{
    pruning->spare = size_max(size_min(wanted, pruning->most_spare), LEAST_PRUNED);
}

static inline bool pruning_is_futile(size_t before, size_t kept)
{
    return kept > before - before / 8;
}

static inline void pruning_free(Pruning *pruning)
{
    filter_free(&pruning->filter);
}

#endif
