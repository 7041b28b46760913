/* Which points lie within a distance of a polygon's boundary, decided exactly. */
#ifndef CHULL_GEOM_RIM_H
#define CHULL_GEOM_RIM_H

#include "geom/polygon.h"

/* A binary tree over runs of edges. Each run lies within its `bulge` of its chord. */
typedef struct {
    Polygon polygon;
    double distance;
    double scale; /* a power of two that brings the coordinates below 1 */
    double *bulges;
} Rim;

#define RIM_NO_EDGE SIZE_MAX

Rim rim_new(const Polygon *polygon, double distance);
void rim_free(Rim *rim);

bool rim_holds(Kernel *kernel, const Rim *rim, const Point *point);

/* The nearest edge within the distance, the first on a tie. Edge i starts at corner i. */
size_t rim_nearest_edge(Kernel *kernel, const Rim *rim, const Point *point);

/* The rim of one segment, whose ends may coincide. It owns nothing, and answers only the questions
 * below. */
Rim rim_of_segment(const Point ends[2], double distance);
bool rim_segment_holds(Kernel *kernel, const Rim *rim, const Point *point);

/* Whether it clearly holds all that is no farther from the segment `ends` than `peak` is. */
bool rim_segment_holds_bulge(const Rim *rim, const Point ends[2], const Point *peak);

#endif
