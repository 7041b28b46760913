/* A constant-time test that a point is strictly inside a solid: a square grid of upright boxes,
 * each proved by the exact predicates to lie inside. A point that it does not hold may be anywhere.
 * space/grid_filter.h makes one. */
#ifndef CHULL_GEOM_SIEVE3_H
#define CHULL_GEOM_SIEVE3_H

#include "geom/point3.h"

/* A box's extent along one axis. The far side is negated, so that both compare the same way. */
typedef struct {
    double near, minus_far;
} Interval;

/* A zeroed GridFilter holds nothing. */
typedef struct {
    Interval *extents; /* `side` of them along x, `side` along y, then side x side along z */
    size_t side;
    double origin[2], scale[2], last;
} GridFilter;

static inline void grid_filter_free(GridFilter *filter)
{
    free(filter->extents);
    *filter = (GridFilter){0};
}

/* The row of boxes worth trying. Being only a guess, it may be rounded. */
static inline int32_t grid_filter_slot(const GridFilter *filter, size_t axis, double value)
{
    double slot = (value - filter->origin[axis]) * filter->scale[axis];
    slot = slot > 0 ? slot : 0;
    slot = slot < filter->last ? slot : filter->last;
    return (int32_t)slot;
}

static inline bool extent_holds(const Interval *extent, double near, double minus_far)
{
    return (near > extent->near) & (minus_far > extent->minus_far);
}

/* Whether all from `near` to -`minus_far` is inside, for a filter that has extents. Branch-free. */
static inline bool grid_filter_boxes_hold(const GridFilter *filter, const double near[3],
                                          const double minus_far[3])
{
    const size_t i = (size_t)grid_filter_slot(filter, 0, near[0]);
    const size_t j = (size_t)grid_filter_slot(filter, 1, near[1]);
    const bool in_x = extent_holds(&filter->extents[i], near[0], minus_far[0]);
    const bool in_y = extent_holds(&filter->extents[filter->side + j], near[1], minus_far[1]);
    const bool in_z =
        extent_holds(&filter->extents[(2 + i) * filter->side + j], near[2], minus_far[2]);
    return in_x & in_y & in_z;
}

static inline bool grid_filter_holds(const GridFilter *filter, const double near[3],
                                     const double minus_far[3])
{
    return filter->extents && grid_filter_boxes_hold(filter, near, minus_far);
}

static inline bool grid_filter_holds_point(const GridFilter *filter, const Point3 *point)
{
    return grid_filter_holds(filter, (const double[]){point->x, point->y, point->z},
                             (const double[]){-point->x, -point->y, -point->z});
}

#endif
