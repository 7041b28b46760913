/* A filter in typed degrees for a hull on the globe. */
#ifndef CHULL_GLOBE_BOXES_H
#define CHULL_GLOBE_BOXES_H

#include "globe/outline.h"
#include "plane/strip_filter.h"

/* Rebuilds the filter from about `count` boxes, each over `margin` radians inside the outline, for
 * longitudes typed from `least` to `most`. It holds no longitude or latitude that is invalid. */
void boxes_build(StripFilter *filter, const Outline *outline, double margin, double least,
                 double most, size_t count);

/* Makes the filter hold the valid places and no others, save those on the very limits. */
void boxes_hold_all(StripFilter *filter);

#endif
