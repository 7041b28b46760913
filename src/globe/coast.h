/* The boundary of a hull on the globe, made ready for finding its nearest place. */
#ifndef CHULL_GLOBE_COAST_H
#define CHULL_GLOBE_COAST_H

#include "globe/sphere.h"

/* A binary tree over runs of edges. Each corner is the middle of one run, and holds the angle
 * within which that run keeps to the arc between its ends. */
typedef struct {
    Vector at;
    double deviation;
} CoastCorner;

typedef struct {
    Model model;
    const Point *ring; /* borrowed */
    size_t count;
    CoastCorner *corners; /* the first is repeated at the end */
} Coast;

Coast coast_new(Model model, const Point *ring, size_t count);
void coast_free(Coast *coast);

/* Sets the boundary's place that is nearest on the sphere to a place anywhere, inside or out.
 * Returns the geodesic's length in metres. */
double coast_distance(const Coast *coast, const Point *place, Point *nearest);

#endif
