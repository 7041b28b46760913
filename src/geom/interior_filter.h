/* Constant-time tests that a point is strictly inside a hull, so that it can be dropped (Akl and
 * Toussaint 1978). A point that a filter does not hold may be anywhere. Each geometry builds its
 * own kind; the readers only apply them. */
#ifndef CHULL_GEOM_INTERIOR_FILTER_H
#define CHULL_GEOM_INTERIOR_FILTER_H

#include <math.h>

#include "geom/gauge.h"

/* The far sides are negated so that containment is one comparison of four lanes. */
typedef struct {
    double left, bottom, minus_right, minus_top;
} Box;

/* For the globe: a row of upright boxes. Zeroed, it holds nothing. */
typedef struct {
    Box *boxes;
    double origin, scale, last;
    int32_t mask; /* all ones, unless slots wrap round to close a gap between two ends */
} StripFilter;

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

typedef struct {
    double centre;
    double stretch; /* at least the length of this axis's column of the matrix */
    Interval box;
} EllipsoidAxis;

/* For d > 3: the points x with |matrix (x - centre)| < radius, however they are turned, and one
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
        in_box &= (near[i] > axis->box.near) & (-far > axis->box.minus_far);
        room -= axis->stretch * (far - near[i] + 0x1p-45 * fabs(near[i] - axis->centre));
        double image = filter->matrix[i * size] * (near[0] - filter->axes[0].centre);
#pragma GCC unroll 6
        for (size_t j = 1; j <= i; j++)
            image += filter->matrix[i * size + j] * (near[j] - filter->axes[j].centre);
        square += image * image;
    }
    return in_box | (square < room * fabs(room));
}

/* A zeroed filter holds nothing. */
typedef struct {
    InnerBox inner; /* the gauge's or the strips', kept here to spare a cache miss for each group */
    Gauge *gauge;   /* of the rest, at most one is in use */
    StripFilter strips;
    EllipsoidFilter ellipsoid;
} InteriorFilter;

/* For a filter that has no strips or ellipsoid. It takes the gauge over, which may be NULL. */
static inline void filter_set_gauge(InteriorFilter *filter, Gauge *gauge)
{
    free(filter->gauge);
    *filter = (InteriorFilter){.gauge = gauge};
    if (gauge)
        filter->inner = gauge->inner;
}

/* Whether the whole box from `near` to -`minus_far` is inside. */
__attribute__((nonnull)) PER_DIMENSION bool
filter_holds(const InteriorFilter *filter, size_t axes, const double *near, const double *minus_far)
{
    if (axes > 3)
        return filter->ellipsoid.axes &&
               ellipsoid_filter_holds(&filter->ellipsoid, axes, near, minus_far);
    if (axes == 3)
        return gauge_holds_box(filter->gauge, 3, near, minus_far);
    const Box box = {near[0], near[1], minus_far[0], minus_far[1]};
    return strip_filter_holds(&filter->strips, &box) ||
           gauge_holds_box(filter->gauge, 2, near, minus_far);
}

static inline bool filter_holds_point(const InteriorFilter *filter, size_t axes, const double *at)
{
    if (axes > 3)
        return filter->ellipsoid.axes && ellipsoid_filter_holds(&filter->ellipsoid, axes, at, NULL);
    if (axes == 3)
        return gauge_holds(filter->gauge, 3, at);
    const Box box = box_at(at[0], at[1]);
    return strip_filter_holds(&filter->strips, &box) || gauge_holds(filter->gauge, 2, at);
}

static inline __attribute__((always_inline)) void filter_prefetch(const InteriorFilter *filter,
                                                                  const double *near)
{
    if (filter->strips.boxes)
        __builtin_prefetch(strip_filter_box(&filter->strips, near[0]));
    for (size_t line = 0; filter->gauge && line < 3; line++)
        __builtin_prefetch((const char *)&filter->gauge->reach + 64 * line);
}

static inline void filter_free(InteriorFilter *filter)
{
    free(filter->gauge);
    free(filter->strips.boxes);
    ellipsoid_filter_free(&filter->ellipsoid);
    *filter = (InteriorFilter){0};
}

#endif
