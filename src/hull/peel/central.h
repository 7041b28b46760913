/* The points nearest their mean: the ecologists' minimum convex polygon (Mohr 1947) is their hull.
 */
#ifndef CHULL_HULL_CENTRAL_H
#define CHULL_HULL_CENTRAL_H

#include "geom/predicates.h"

/* Moves to the front the `wanted` nearest, from 1 to all, and any that tie with the last, and
 * returns how many those are. It is exact and takes linear time. Each distance that is worked out
 * exactly counts as one of the kernel's exact tests. */
size_t central_to_front(Kernel *kernel, Point *points, size_t count, size_t wanted);

/* Whether that would give the first `kept` points, by plain exact arithmetic on every one. */
bool central_is_right(Model model, const Point *points, size_t count, size_t wanted, size_t kept);

#endif
