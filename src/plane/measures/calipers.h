/* Rotating calipers (Toussaint 1983): O(h), with every choice made exactly. */
#ifndef CHULL_PLANE_MEASURES_CALIPERS_H
#define CHULL_PLANE_MEASURES_CALIPERS_H

#include "plane/polygon.h"

/* The least and greatest distance across a polygon. */
typedef struct {
    double width, diameter;
} Spread;

Spread calipers_spread(Kernel *kernel, const Polygon *polygon);

/* The corners that are farthest along an edge, across from it, and back along it. */
typedef struct {
    size_t edge, ahead, across, behind;
} Calipers;

/* The first position that encloses the least area, on a polygon of two or more corners. */
Calipers calipers_tightest(Kernel *kernel, const Polygon *polygon);

/* The edge, and the two distances between opposite calipers, each times the edge's length. */
typedef struct {
    ExactVector edge;
    const Exact *along, *across;
} CaliperSpans;

CaliperSpans calipers_spans(ExactPool *pool, const Polygon *polygon, const Calipers *calipers);

#endif
