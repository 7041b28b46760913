/* Keeps a growing list down to the points that may yet be listed, so memory follows the hull. */
#ifndef CHULL_SPACE_PRUNE_H
#define CHULL_SPACE_PRUNE_H

#include "hull/pruning.h"
#include "space/hull.h"

/* A Geometry's `prune`. Drops the points that the search cannot list, leaving the rest in index
 * order, and renews the filter. It may instead leave everything, if a sample shows that little
 * would go. `sets` is how many lists there are to share memory with: their spare points and filters
 * take about 3 MB in all, or 3 kB each if that is more. Pruning whenever it is due costs an
 * expected O(n log n) in all. */
bool prune3(Solver *solver, const Search *search, Cloud *points, Pruning *pruning, size_t sets);

#endif
