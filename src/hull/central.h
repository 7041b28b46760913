/* The points nearest their mean: the ecologists' minimum convex polygon (Mohr 1947) is their hull.
 */
#ifndef CHULL_HULL_CENTRAL_H
#define CHULL_HULL_CENTRAL_H

#include "geom/cloud.h"
#include "geom/predicates.h"

#define NOT_CENTRAL "the points kept are not those nearest their mean"

/* A Geometry's `central`, for straight-line distances in any dimension. It is exact and takes
 * linear time. Each distance that is worked out exactly counts as one of the kernel's exact tests.
 */
const char *central_to_front(Kernel *kernel, Cloud *points, size_t *count, bool check);

/* Whether that would give the first `kept` points, by plain exact arithmetic on every one. */
bool central_is_right(Model model, const Cloud *points, size_t wanted, size_t kept);

#endif
