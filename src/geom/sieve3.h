/* A constant-time test that a point is strictly inside a solid: a square grid of upright boxes,
 * each proved by the exact predicates to lie inside. A point that it does not hold may be anywhere.
 * space/sieve_build.h makes one. */
#ifndef CHULL_GEOM_SIEVE3_H
#define CHULL_GEOM_SIEVE3_H

#include "geom/point3.h"

/* A box's extent along one axis. The far side is negated, so that both compare the same way. */
typedef struct {
    double near, minus_far;
} Interval;

/* A zeroed Sieve3 holds nothing. */
typedef struct {
    Interval *extents; /* `side` of them along x, `side` along y, then side x side along z */
    size_t side;
    double origin[2], scale[2], last;
} Sieve3;

static inline void sieve3_free(Sieve3 *sieve)
{
    free(sieve->extents);
    *sieve = (Sieve3){0};
}

/* The row of boxes worth trying. Being only a guess, it may be rounded. */
static inline int32_t sieve3_slot(const Sieve3 *sieve, size_t axis, double value)
{
    double slot = (value - sieve->origin[axis]) * sieve->scale[axis];
    slot = slot > 0 ? slot : 0;
    slot = slot < sieve->last ? slot : sieve->last;
    return (int32_t)slot;
}

static inline bool extent_holds(const Interval *extent, double near, double minus_far)
{
    return (near > extent->near) & (minus_far > extent->minus_far);
}

/* Whether all from `near` to -`minus_far` is inside, for a sieve that has extents. Branch-free. */
static inline bool sieve3_boxes_hold(const Sieve3 *sieve, const double near[3],
                                     const double minus_far[3])
{
    const size_t i = (size_t)sieve3_slot(sieve, 0, near[0]);
    const size_t j = (size_t)sieve3_slot(sieve, 1, near[1]);
    const bool in_x = extent_holds(&sieve->extents[i], near[0], minus_far[0]);
    const bool in_y = extent_holds(&sieve->extents[sieve->side + j], near[1], minus_far[1]);
    const bool in_z =
        extent_holds(&sieve->extents[(2 + i) * sieve->side + j], near[2], minus_far[2]);
    return in_x & in_y & in_z;
}

static inline bool sieve3_holds(const Sieve3 *sieve, const double near[3],
                                const double minus_far[3])
{
    return sieve->extents && sieve3_boxes_hold(sieve, near, minus_far);
}

static inline bool sieve3_holds_point(const Sieve3 *sieve, const Point3 *point)
{
    return sieve3_holds(sieve, (const double[]){point->x, point->y, point->z},
                        (const double[]){-point->x, -point->y, -point->z});
}

#endif
