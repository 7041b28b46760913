/* Exact vectors in space, in the slots of an ExactPool. */
#ifndef CHULL_GEOM_EXACT3_H
#define CHULL_GEOM_EXACT3_H

#include "geom/exact.h"
#include "geom/point3.h"

typedef struct {
    Exact *along[3];
} Exact3;

static inline Exact3 exact3_of(ExactPool *pool, const Point3 *point)
{
    Exact3 result;
    for (size_t axis = 0; axis < 3; axis++)
        result.along[axis] = exact_of(pool, point3_along(point, axis));
    return result;
}

static inline Exact3 exact3_from(ExactPool *pool, Exact3 origin, Exact3 end)
{
    Exact3 result;
    for (size_t axis = 0; axis < 3; axis++)
        result.along[axis] = exact_difference(pool, end.along[axis], origin.along[axis]);
    return result;
}

static inline ExactVector exact3_projection(Exact3 vector, size_t axis)
{
    return (ExactVector){vector.along[(axis + 1) % 3], vector.along[(axis + 2) % 3]};
}

static inline Exact3 exact3_cross(ExactPool *pool, Exact3 a, Exact3 b)
{
    Exact3 result;
    for (size_t axis = 0; axis < 3; axis++)
        result.along[axis] =
            exact_cross(pool, exact3_projection(a, axis), exact3_projection(b, axis));
    return result;
}

static inline Exact *exact3_dot(ExactPool *pool, Exact3 a, Exact3 b)
{
    const Exact *in_xy = exact_dot(pool, exact3_projection(a, 2), exact3_projection(b, 2));
    return exact_sum(pool, in_xy, exact_product(pool, a.along[2], b.along[2]));
}

/* (b - a) x (c - a) */
static inline Exact3 exact3_normal(ExactPool *pool, const Point3 *a, const Point3 *b,
                                   const Point3 *c)
{
    const Exact3 origin = exact3_of(pool, a);
    const Exact3 edge = exact3_from(pool, origin, exact3_of(pool, b));
    return exact3_cross(pool, edge, exact3_from(pool, origin, exact3_of(pool, c)));
}

#endif
