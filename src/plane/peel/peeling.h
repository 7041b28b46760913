/* The methods of peeling, and what they have in common. */
#ifndef CHULL_PLANE_PEEL_PEELING_H
#define CHULL_PLANE_PEEL_PEELING_H

#include "plane/hull.h"

/* Is given each layer's places in turn. Returning false leaves that layer unpeeled, and stops. */
typedef bool RingTaker(void *context, const PointList *ring);

typedef struct {
    Kernel *kernel;
    const Listing *listing;
    size_t threads;
    RingTaker *take;
    void *context;
    bool stopped; /* set when `take` returns false */
} Peeling;

/* Peels one or more sorted, distinct places, whose indices rise. It moves those left unpeeled to
 * the front, in order, and returns their number. Without a tolerance, a method uses only indices
 * and orientation tests, so it works on the stand-ins of plane/normalise.h too. */
typedef size_t PeelMethod(Peeling *peeling, Point *places, size_t count);

static inline bool peeling_offer(Peeling *peeling, const PointList *ring)
{
    peeling->stopped = !peeling->take(peeling->context, ring);
    return !peeling->stopped;
}

/* The quickest method on most points, whose indices must be their positions. It gives up, without
 * setting `stopped`, once its work is over O(n) plus O(log n) for each place peeled. */
PeelMethod shells_peel;

/* O(n log n) whatever the points, with a tree for each chain of the hull. */
PeelMethod trees_peel;
#define TREES_MOST_PLACES UINT32_MAX

/* Auto's method: shells while they stay within their budget, and then trees. It goes on until
 * nothing is left or `take` stops it. The indices must be the positions. */
PeelMethod stages_peel;

/* For shells_peel. The guard is a convex polygon of some of the places, anticlockwise from the
 * smallest. Sets `shell` to the places, in order, that a layer might list while all of the guard's
 * corners remain, which includes those corners. */
void guard_shell(const Peeling *peeling, const PointList *corners, const Point *places,
                 size_t count, PointList *shell);

#endif
