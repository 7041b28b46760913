/* Exact sums and means of many points, at a few machine operations each. */
#ifndef CHULL_GEOM_TOTAL_H
#define CHULL_GEOM_TOTAL_H

#include "geom/exact.h"

/* The sum along one axis of one or more records of a cloud. It takes one slot. Its exponent is at
 * most that of exact_of for any of its terms. */
const Exact *total_along(ExactPool *pool, const double *records, size_t count, size_t axes,
                         size_t axis);

/* The mean of one or more records, exact and then rounded once. */
void mean_of(ExactPool *pool, const void *records, size_t count, size_t axes, double *mean);

#endif
