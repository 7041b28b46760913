/* The places that a convex polygon of them, the guard, does not keep from being listed. */
#ifndef CHULL_PLANE_PEEL_GUARD_H
#define CHULL_PLANE_PEEL_GUARD_H

#include "plane/peel/peeling.h"
#include "plane/polygon.h"

/* Sets `shell` to the places, in order, that a layer might list while all the guard's corners
 * remain. Those run anticlockwise from the smallest, and are in the shell themselves. */
void guard_shell(const Peeling *peeling, const PointList *corners, const Point *places,
                 size_t count, PointList *shell);

#endif
