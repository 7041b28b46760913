/* The state of a growing list that is kept down to the points that may yet be listed. */
#ifndef CHULL_HULL_PRUNING_H
#define CHULL_HULL_PRUNING_H

#include "geom/interior_filter.h"
#include "geom/sieve3.h"

/* It starts zeroed. A point that a filter holds cannot be listed, and need not be added. */
typedef struct {
    StripFilter filter; /* in the plane and on the globe */
    size_t prune_at, spare;
    GridFilter solid_filter; /* the rest is for space */
    Bounds3 bounds;          /* of what was kept last time */
    bool futile;             /* nearly everything was kept last time */
} Pruning;

enum {
    LEAST_PRUNED = 48
};

static inline bool pruning_is_due(const Pruning *pruning, size_t count)
{
    return count > size_max(pruning->prune_at, LEAST_PRUNED);
}

static inline bool pruning_holds(const Pruning *pruning, const Point3 *point)
{
    const Box box = box_at(point->x, point->y);
    return strip_filter_holds(&pruning->filter, &box) ||
           grid_filter_holds_point(&pruning->solid_filter, point);
}

/* Sets how many points may gather before the next pruning, when so many lists share the memory. */
static inline void pruning_make_room(Pruning *pruning, size_t lists)
{
    const size_t shared = 1 << 14;
    pruning->spare =
        size_max(size_min(2 * pruning->spare, shared / size_max(lists, 1)), LEAST_PRUNED);
}

static inline bool pruning_is_futile(size_t before, size_t kept)
{
    return kept > before - before / 8;
}

/* Waiting for a multiple of what is kept makes all the prunings together O(n log n). */
static inline void pruning_schedule(Pruning *pruning, size_t before, size_t kept)
{
    pruning->prune_at = (pruning_is_futile(before, kept) ? 8 : 2) * kept + pruning->spare;
}

static inline void pruning_free(Pruning *pruning)
{
    strip_filter_free(&pruning->filter);
    grid_filter_free(&pruning->solid_filter);
}

#endif
