/* The tolerance band: the points within a distance of a polygon's boundary, decided exactly. */
#ifndef CHULL_PLANE_BAND_H
#define CHULL_PLANE_BAND_H

#include "plane/polygon.h"

/* A binary tree over runs of edges. Each run lies within its entry in `deviations` of its chord. */
typedef struct {
    Polygon polygon;
    double distance;
    double scale; /* a power of two that brings the coordinates below 1 */
    double *deviations;
} Band;

#define BAND_NO_EDGE SIZE_MAX

Band band_new(const Polygon *polygon, double distance);
void band_free(Band *band);

bool band_holds(Kernel *kernel, const Band *band, const Point *point);

/* The nearest edge within the distance, the first on a tie. Edge i starts at corner i. */
size_t band_nearest_edge(Kernel *kernel, const Band *band, const Point *point);

/* The band of one segment, whose ends may coincide. It owns nothing, and answers only the questions
 * below. */
Band band_of_segment(const Point ends[2], double distance);
bool band_segment_holds(Kernel *kernel, const Band *band, const Point *point);

/* Whether the band surely holds every point that is as near to the segment `ends` as `peak` is. */
bool band_segment_holds_arc(const Band *band, const Point ends[2], const Point *peak);

#endif
