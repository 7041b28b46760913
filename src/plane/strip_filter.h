/* Builds a polygon's interior filter: a box inside the polygon for each vertical strip. */
#ifndef CHULL_PLANE_STRIP_FILTER_H
#define CHULL_PLANE_STRIP_FILTER_H

#include "geom/interior_filter.h"
#include "plane/polygon.h"

/* Rebuilds the filter from `count` boxes that keep more than `margin` from the boundary. */
void strip_filter_build(StripFilter *filter, Kernel *kernel, const Polygon *polygon, size_t count,
                        double margin);

/* How many boxes repay their cost when this many points will be tested. */
static inline size_t strip_filter_size_for(size_t points)
{
    return size_min(points / 64, MOST_STRIPS);
}

#endif
