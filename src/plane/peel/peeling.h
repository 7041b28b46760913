/* What the methods of peeling have in common. */
#ifndef CHULL_PLANE_PEEL_PEELING_H
#define CHULL_PLANE_PEEL_PEELING_H

#include "plane/hull.h"

/* Is shown each layer's places in turn. Returning false leaves that layer on, and stops. */
typedef bool RingTaker(void *context, const PointList *ring);

typedef struct {
    Kernel *kernel;
    const Listing *listing;
    size_t threads;
    RingTaker *take;
    void *context;
    bool stopped; /* by the taker */
} Peeling;

/* Peels one or more sorted, distinct places, whose indices rise. Those left on end up at the front,
 * in order; returns how many. Without a tolerance, a method learns of places only by their indices
 * and orientation tests, so it works on stand-ins too. */
typedef size_t PeelMethod(Peeling *peeling, Point *places, size_t count);

static inline bool peeling_offer(Peeling *peeling, const PointList *ring)
{
    peeling->stopped = !peeling->take(peeling->context, ring);
    return !peeling->stopped;
}

#endif
