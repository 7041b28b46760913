/* Seeded sets in any dimension, of the kinds that break hull programs. */
#ifndef CHULL_TESTS_POLYTOPE_CLOUDS_H
#define CHULL_TESTS_POLYTOPE_CLOUDS_H

#include "geom/cloud.h"

typedef enum {
    CLOUD_UNIFORM,
    CLOUD_BITS,
    CLOUD_GRID,
    CLOUD_TENTHS,
    CLOUD_FLAT,        /* whole numbers, in a flat of any dimension */
    CLOUD_FLAT_TENTHS, /* flat under the decimal model only */
    CLOUD_NEARLY_FLAT,
    CLOUD_CORRELATED,
    CLOUD_ULPS,
    CLOUD_NUDGED_GRID,
    CLOUD_FAR_GRID,
    CLOUD_HUGE_BY_TINY,
    CLOUD_SUBNORMAL,
    CLOUD_ALL_SCALES,
    CLOUD_KINDS
} CloudKind;

/* In [0, 1). */
double unit_random(uint64_t *seed);

/* Indexed from 0, and then shuffled. */
Cloud cloud_of_kind(CloudKind kind, size_t count, size_t axes, uint64_t *seed);

#endif
