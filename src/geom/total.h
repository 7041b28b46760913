/* The exact sum of many points, at a few machine operations each. */
#ifndef CHULL_GEOM_TOTAL_H
#define CHULL_GEOM_TOTAL_H

#include "geom/exact.h"

/* Takes two slots. Each sum's exponent is at most that of exact_of for any of its terms. */
ExactVector total_of_points(ExactPool *pool, const Point *points, size_t count);

#endif
