/* Selects the nearest points in linear time, whatever the input and whatever the distance. */
#ifndef CHULL_HULL_NEAREST_H
#define CHULL_HULL_NEAREST_H

#include "geom/point.h"

/* For a pass through more points than the caches hold, which otherwise waits at every page. */
static inline void fetch_ahead(const Point *points, size_t at, size_t count)
{
    __builtin_prefetch(&points[size_min(at + 128, count - 1)]);
}

/* Gives each point a key that grows with its distance. */
typedef void Keying(void *context, const Point *points, size_t count, uint64_t *keys);

typedef struct {
    void *context;
    Keying *estimate; /* always the same key; those more than `slack` apart are in the true order */
    uint64_t slack;
    /* For the points that leaves in doubt, perhaps several times. Unequal keys are in the true
     * order, ties have equal keys, and only the first point's ties have its key. */
    Keying *refine;
} Distance;

/* Moves to the front the `wanted` nearest points, from 1 to all, and any that tie with the last.
 * Returns how many those are. */
size_t nearest_to_front(Point *points, size_t count, size_t wanted, const Distance *distance);

#endif
