/* The longitudes and latitudes that a set of places takes up. */
#ifndef CHULL_GLOBE_EXTENT_H
#define CHULL_GLOBE_EXTENT_H

#include "globe/sphere.h"

/* Longitudes typed 180 apart are so to within this, in degrees, once they are doubles. */
#define OPPOSITE_SLACK 2e-13

typedef enum {
    SPAN_NARROW, /* under 180 degrees of longitude */
    SPAN_HALF,   /* just 180, so that a hull has an edge over a pole */
    SPAN_ROUND   /* more, so that a hull goes round a pole */
} LongitudeSpan;

/* Longitudes are normal, and the poles have none. Those of SPAN_ROUND run from -180 to 180. */
typedef struct {
    LongitudeSpan span;
    double west, east, width;
    double south, north;
} Extent;

/* For one or more places, in linear time. */
Extent extent_of(Model model, const Point *places, size_t count);

/* Whether the hull, if there is one, has a pole inside it or on its boundary. */
static inline bool extent_holds_pole(const Extent *extent)
{
    return extent->span != SPAN_NARROW || extent->south == -90 || extent->north == 90;
}

#endif
