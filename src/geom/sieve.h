/* A constant-time test that a point is well inside a polygon: a row of upright boxes, each proved
 * by the exact predicates to lie inside. A point that it does not hold may be anywhere. */
#ifndef CHULL_GEOM_SIEVE_H
#define CHULL_GEOM_SIEVE_H

#include "geom/polygon.h"

/* The far sides are negated so that containment is one comparison of four lanes. */
typedef struct {
    double left, bottom, minus_right, minus_top;
} Box;

/* A zeroed Sieve holds nothing. */
typedef struct {
    Box core; /* one wide box, which spares most points a look among the others */
    Box *boxes;
    double origin, scale, last;
    int32_t mask; /* all ones, unless slots wrap round to close a gap between two ends */
} Sieve;

enum {
    SIEVE_MOST_BOXES = 1024
};

/* Rebuilds the sieve from `count` boxes that keep more than `margin` from the boundary. */
void sieve_build(Sieve *sieve, Kernel *kernel, const Polygon *polygon, size_t count, double margin);
void sieve_free(Sieve *sieve);

/* How many boxes repay their cost when this many points will be tested. */
static inline size_t sieve_size_for(size_t points)
{
    return size_min(points / 64, SIEVE_MOST_BOXES);
}

static inline Box box_at(double x, double y)
{
    return (Box){x, y, -x, -y};
}

/* The box worth trying at x, in a sieve that has boxes. Being only a guess, it may be rounded. */
static inline int32_t sieve_slot(const Sieve *sieve, double x)
{
    double slot = (x - sieve->origin) * sieve->scale;
    slot = slot > 0 ? slot : 0;
    slot = slot < sieve->last ? slot : sieve->last;
    return (int32_t)slot & sieve->mask;
}

static inline const Box *sieve_box(const Sieve *sieve, double x)
{
    return &sieve->boxes[sieve_slot(sieve, x)];
}

static inline bool box_is_inside(const Box *box, const Box *safe)
{
    return (box->left > safe->left) & (box->bottom > safe->bottom) &
           (box->minus_right > safe->minus_right) & (box->minus_top > safe->minus_top);
}

static inline bool sieve_holds(const Sieve *sieve, const Box *box)
{
    return sieve->boxes && box_is_inside(box, sieve_box(sieve, box->left));
}

static inline bool sieve_holds_point(const Sieve *sieve, const Point *point)
{
    const Box box = box_at(point->x, point->y);
    return box_is_inside(&box, &sieve->core) || sieve_holds(sieve, &box);
}

#endif
