/* A place with rational coordinates, such as a mean or a circle's centre. */
#ifndef CHULL_PLANE_MEASURES_CENTRE_H
#define CHULL_PLANE_MEASURES_CENTRE_H

#include "geom/exact.h"

typedef struct {
    ExactVector above;
    const Exact *below; /* positive */
} Centre;

static inline Point centre_rounded(ExactPool *pool, const Centre *centre)
{
    return (Point){exact_round(pool, (ExactRatio){centre->above.x, centre->below}),
                   exact_round(pool, (ExactRatio){centre->above.y, centre->below}), 0};
}

/* The square of the point's distance from the centre, times the square of `below`. */
static inline const Exact *centre_squared_distance(ExactPool *pool, const Centre *centre,
                                                   const Point *point)
{
    const ExactVector at = exact_position(pool, point);
    const ExactVector way = {
        exact_difference(pool, exact_product(pool, at.x, centre->below), centre->above.x),
        exact_difference(pool, exact_product(pool, at.y, centre->below), centre->above.y)};
    return exact_dot(pool, way, way);
}

#endif
