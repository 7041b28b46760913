/* A hull as two latitudes for each of its longitudes: its southern and its northern side. */
#ifndef CHULL_GLOBE_OUTLINE_H
#define CHULL_GLOBE_OUTLINE_H

#include "globe/chart.h"

/* A run of longitudes, with -180 <= west < east <= 180. */
typedef struct {
    double west, east;
} LongitudeRange;

/* A side is a list of places from west to east, joined by arcs within each stretch, with one at
 * each end of a stretch. A side that is a pole has only those. */
typedef struct {
    PointList south, north;
    LongitudeRange
        ranges[2]; /* two if the hull is cut at 180, and none if it lies along meridians */
    size_t range_count;
} Outline;

/* For a hull's corners, anticlockwise, and their own chart. */
Outline outline_new(const Chart *chart, const Point *corners, size_t count);
void outline_free(Outline *outline);

/* The position in a side of the arc over a longitude within a stretch, in O(log h). The arc ends at
 * the next position. */
size_t side_arc(const PointList *side, double longitude);

double side_latitude(const PointList *side, double longitude);

#endif
