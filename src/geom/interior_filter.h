/* Constant-time tests that a point is strictly inside a hull, so that it can be dropped (Akl and
 * Toussaint 1978). A point that a filter does not hold may be anywhere. Each geometry builds its
 * own kind; the readers only apply them. */
#ifndef CHULL_GEOM_INTERIOR_FILTER_H
#define CHULL_GEOM_INTERIOR_FILTER_H

#include <math.h>

#include "geom/cloud.h"

/* The far sides are negated so that containment is one comparison of four lanes. */
typedef struct {
    double left, bottom, minus_right, minus_top;
} Box;

/* For the plane: a row of upright boxes. Zeroed, it holds nothing. */
typedef struct {
    Box core; /* one wide box, which spares most points a look among the others */
    Box *boxes;
    double origin, scale, last;
    int32_t mask; /* all ones, unless slots wrap round to close a gap between two ends */
} StripFilter;

enum {
    MOST_STRIPS = 1024
};

static inline void strip_filter_free(StripFilter *filter)
{
    free(filter->boxes);
    *filter = (StripFilter){0};
}

static inline Box box_at(double x, double y)
{
    return (Box){x, y, -x, -y};
}

/* The box worth trying at x, in a filter that has boxes. Being only a guess, it may be rounded. */
static inline int32_t strip_filter_slot(const StripFilter *filter, double x)
{
    double slot = (x - filter->origin) * filter->scale;
    slot = slot > 0 ? slot : 0;
    slot = slot < filter->last ? slot : filter->last;
    return (int32_t)slot & filter->mask;
}

static inline const Box *strip_filter_box(const StripFilter *filter, double x)
{
    return &filter->boxes[strip_filter_slot(filter, x)];
}

static inline bool box_is_inside(const Box *box, const Box *safe)
{
    return (box->left > safe->left) & (box->bottom > safe->bottom) &
           (box->minus_right > safe->minus_right) & (box->minus_top > safe->minus_top);
}

static inline bool strip_filter_holds(const StripFilter *filter, const Box *box)
{
    return filter->boxes && box_is_inside(box, strip_filter_box(filter, box->left));
}

static inline bool strip_filter_holds_point(const StripFilter *filter, const Point *point)
{
    const Box box = box_at(point->x, point->y);
    return box_is_inside(&box, &filter->core) || strip_filter_holds(filter, &box);
}

/* A box's extent along one axis. The far side is negated, so that both compare the same way. */
typedef struct {
    double near, minus_far;
} Interval;

/* For space: a square grid of upright boxes, each proved to lie inside a solid. */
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

typedef struct {
    double centre;
    double stretch; /* at least the length of this axis's column of the matrix */
    Interval box;
} EllipsoidAxis;

/* Beyond space: the points x with |matrix (x - centre)| < radius, however they are turned, and one
 * upright box, for sets that have corners where an ellipsoid has none. */
typedef struct {
    EllipsoidAxis *axes;
    double *matrix; /* lower triangular, by rows */
    size_t dimension;
    double radius;
} EllipsoidFilter;

static inline void ellipsoid_filter_free(EllipsoidFilter *filter)
{
    free(filter->axes);
    free(filter->matrix);
    *filter = (EllipsoidFilter){0};
}

/* For a filter that has axes. Without `minus_far` the box is one point.
 *
 * Let u = 2^-53 and X = near - centre. On each axis, what a number in the box stands for is within
 * width + u (|X| + width + |centre|) of `near`, and rounding X and n products adds (n + 1) u |X|.
 * The radius allows for the centre's part, and 2^-45 is above (n + 2) u. Each error moves the image
 * by at most `stretch` times itself. NaN holds nothing. */
PER_DIMENSION bool ellipsoid_filter_holds(const EllipsoidFilter *filter, size_t size,
                                          const double *near, const double *minus_far)
{
    double room = filter->radius;
    double square = 0;
    bool in_box = true;
#pragma GCC unroll 6
    for (size_t i = 0; i < size; i++) {
        const EllipsoidAxis *axis = &filter->axes[i];
        const double far = minus_far ? -minus_far[i] : near[i];
        in_box &= extent_holds(&axis->box, near[i], -far);
        room -= axis->stretch * (far - near[i] + 0x1p-45 * fabs(near[i] - axis->centre));
        double image = filter->matrix[i * size] * (near[0] - filter->axes[0].centre);
#pragma GCC unroll 6
        for (size_t j = 1; j <= i; j++)
            image += filter->matrix[i * size + j] * (near[j] - filter->axes[j].centre);
        square += image * image;
    }
    return in_box | (square < room * fabs(room));
}

/* At most one member is in use. A zeroed filter holds nothing. */
typedef struct {
    StripFilter strips;
    GridFilter grid;
    EllipsoidFilter ellipsoid;
} InteriorFilter;

/* Whether the whole box from `near` to -`minus_far` is inside. */
__attribute__((nonnull)) static inline bool
filter_holds(const InteriorFilter *filter, const double *near, const double *minus_far)
{
    if (filter->ellipsoid.axes)
        return ellipsoid_filter_holds(&filter->ellipsoid, filter->ellipsoid.dimension, near,
                                      minus_far);
    const Box box = {near[0], near[1], minus_far[0], minus_far[1]};
    return strip_filter_holds(&filter->strips, &box) ||
           grid_filter_holds(&filter->grid, near, minus_far);
}

static inline bool filter_holds_point(const InteriorFilter *filter, const double *at)
{
    if (filter->ellipsoid.axes)
        return ellipsoid_filter_holds(&filter->ellipsoid, filter->ellipsoid.dimension, at, NULL);
    if (filter->grid.extents)
        return grid_filter_holds_point(&filter->grid, &(Point3){at[0], at[1], at[2], 0});
    return strip_filter_holds_point(&filter->strips, &(Point){at[0], at[1], 0});
}

static inline void filter_free(InteriorFilter *filter)
{
    strip_filter_free(&filter->strips);
    grid_filter_free(&filter->grid);
    ellipsoid_filter_free(&filter->ellipsoid);
}

#endif
