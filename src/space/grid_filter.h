#ifndef CHULL_SPACE_GRID_FILTER_H
#define CHULL_SPACE_GRID_FILTER_H

#include "geom/interior_filter.h"
#include "space/surface.h"

enum {
    GRID_LONGEST_SIDE = 192
};

/* Rebuilds the filter with side x side boxes of 16 bytes, or none if `side` is small. */
void grid_filter_build(GridFilter *filter, Kernel *kernel, const Surface *surface, size_t side);

/* The side that repays its cost when this many points will be tested. Boxes cost side^2, and about
 * 3 / side of a ball's points slip past them. */
static inline size_t grid_filter_side_for(size_t points)
{
    return points < 256 ? 0 : size_min((size_t)cbrt(4 * (double)points), GRID_LONGEST_SIDE);
}

#endif
