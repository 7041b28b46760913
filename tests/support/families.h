/* Seeded points of the kinds that break hull programs. */
#ifndef CHULL_TESTS_SUPPORT_FAMILIES_H
#define CHULL_TESTS_SUPPORT_FAMILIES_H

#include "base/random.h"
#include "geom/point.h"

typedef enum {
    UNIFORM,
    GRID,
    TENTHS,
    MAP_GRID,
    ULPS,
    ON_A_LINE,
    NEARLY_A_LINE,
    CIRCLE,
    CROSS,
    HUGE_GRID,
    TINY_GRID,
    ALL_SCALES,
    ANY_BITS,
    ARC_AND_RAY,
    FAR_OUT,
    HUGE_BY_TINY,
    SUBNORMAL,
    LINE_OF_ALL_SCALES,
    FAMILIES
} Family;

static inline uint64_t pick(uint64_t *seed, uint64_t choices)
{
    return random_next(seed) % choices;
}

double any_double(uint64_t *seed);

/* Indexed from 0. Grids have about as many cells as points, so copies are common. */
PointList family_points(Family family, size_t count, uint64_t *seed);

void shuffle(PointList *points, uint64_t *seed);

#endif
