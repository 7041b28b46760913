/* The points nearest their mean: the ecologists' minimum convex polygon (Mohr 1947) is their hull.
 */
#ifndef CHULL_HULL_CENTRAL_H
#define CHULL_HULL_CENTRAL_H

#include "geom/predicates.h"

/* In space, a point's z is the height at its index. The indices are then below the count. In
 * the plane there are no heights. */
typedef struct {
    Point *at;
    size_t count;
    const double *heights;
} Sites;

/* Moves to the front the `wanted` nearest, from 1 to all, and any that tie with the last, and
 * returns how many those are. It is exact and takes linear time. Each distance that is worked out
 * exactly counts as one of the kernel's exact tests. */
size_t central_to_front(Kernel *kernel, Sites sites, size_t wanted);

/* Whether that would give the first `kept` points, by plain exact arithmetic on every one. */
bool central_is_right(Model model, Sites sites, size_t wanted, size_t kept);

#endif
