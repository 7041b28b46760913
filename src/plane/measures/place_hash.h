#ifndef CHULL_PLANE_MEASURES_PLACE_HASH_H
#define CHULL_PLANE_MEASURES_PLACE_HASH_H

#include "base/random.h"
#include "geom/point.h"

/* Mixes the bits of a point's coordinates. */
static inline uint64_t place_hash(const Point *point)
{
    uint64_t x = 0;
    uint64_t y = 0;
    memcpy(&x, &point->x, sizeof x);
    memcpy(&y, &point->y, sizeof y);
    return scramble(scramble(x) + y);
}

#endif
