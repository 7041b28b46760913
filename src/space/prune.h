/* Keeps a growing list down to the points that may yet be listed, so memory follows the hull. */
#ifndef CHULL_SPACE_PRUNE_H
#define CHULL_SPACE_PRUNE_H

#include "space/hull3.h"

/* One list's sieve and timetable. It starts zeroed, and only the sieve needs freeing. A point that
 * the sieve holds is strictly inside the hull of the list, and need not be added. */
typedef struct {
    Sieve3 sieve;
    size_t prune_at, spare;
    Bounds3 bounds; /* of what was kept last time */
    bool futile;    /* nearly everything was kept last time */
} Pruning;

static inline bool prune3_is_due(const Pruning *pruning, size_t count)
{
    return count > size_max(pruning->prune_at, 64);
}

/* Drops the points that `kept` cannot list, leaving the rest in index order, and renews the sieve.
 * It may instead leave everything, if a sample shows that little would go. `sets` is how many lists
 * there are to share memory with: their spare points and sieves take about 3 MB in all, or 3 kB
 * each if that is more. Pruning whenever it is due costs an expected O(n log n) in all. */
void prune3(Solver *solver, const Listing *kept, Pruning *pruning, Point3List *points, size_t sets);

#endif
