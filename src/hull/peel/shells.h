/* Peeling without looking at every point for every layer. */
#ifndef CHULL_HULL_SHELLS_H
#define CHULL_HULL_SHELLS_H

#include "hull/hull.h"

/* Is shown each layer's places in turn. Returning false leaves that layer on, and stops. */
typedef bool RingTaker(void *context, const PointList *ring);

/* Peels sorted, distinct places whose indices are their positions. Those left on end up at the
 * front; returns how many. */
size_t shells_peel(Kernel *kernel, const Listing *listing, Point *places, size_t count,
                   RingTaker *take, void *context);

#endif
