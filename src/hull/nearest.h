/* Selects the nearest points in linear time, whatever the input and whatever the distance. */
#ifndef CHULL_HULL_NEAREST_H
#define CHULL_HULL_NEAREST_H

#include "geom/cloud.h"

/* For a pass through more points than the caches hold, which otherwise waits at every page. */
static inline void fetch_ahead(const Cloud *points, size_t at)
{
    __builtin_prefetch(cloud_at(points, size_min(at + 128, points->count - 1)));
}

/* Gives each point a key that grows with its distance. */
typedef void Keying(void *context, Cloud points, uint64_t *keys);

typedef struct {
    void *context;
    Keying *estimate; /* always the same key; those more than `slack` apart are in the true order */
    uint64_t slack;
    /* For the points whose order the estimates leave open, perhaps several times. Unequal keys are
     * in the true order, ties have equal keys, and only the first point's ties have its key. */
    Keying *refine;
} Distance;

/* Moves to the front the `wanted` nearest points, from 1 to all, and any that tie with the last.
 * Returns how many those are. */
size_t nearest_to_front(Cloud *points, size_t wanted, const Distance *distance);

#endif
