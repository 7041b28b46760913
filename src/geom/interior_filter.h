/* A constant-time test that a point is well inside a polygon: a row of upright boxes, each proved
 * by the exact predicates to lie inside. A point that it does not hold may be anywhere. */
#ifndef CHULL_GEOM_INTERIOR_FILTER_H
#define CHULL_GEOM_INTERIOR_FILTER_H

#include "plane/polygon.h"

/* The far sides are negated so that containment is one comparison of four lanes. */
typedef struct {
    double left, bottom, minus_right, minus_top;
} Box;

/* A zeroed Filter holds nothing. */
typedef struct {
    Box core; /* one wide box, which spares most points a look among the others */
    Box *boxes;
    double origin, scale, last;
    int32_t mask; /* all ones, unless slots wrap round to close a gap between two ends */
} StripFilter;

enum {
    MOST_STRIPS = 1024
};

/* Rebuilds the filter from `count` boxes that keep more than `margin` from the boundary. */
void strip_filter_build(StripFilter *filter, Kernel *kernel, const Polygon *polygon, size_t count,
                        double margin);
void strip_filter_free(StripFilter *filter);

/* How many boxes repay their cost when this many points will be tested. */
static inline size_t strip_filter_size_for(size_t points)
{
    return size_min(points / 64, MOST_STRIPS);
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

#endif
