/* Coincident points, handled once: hulls are taken of places, and the copies put back after. */
#ifndef CHULL_PLANE_PLACES_H
#define CHULL_PLANE_PLACES_H

#include "geom/point.h"

/* A view. `at` has each place's lowest-indexed point and `copies` the others; both are sorted. */
typedef struct {
    Point *at;
    size_t count;
    const Point *copies;
    size_t copy_count;
} Places;

/* Reorders the points into their places followed by the copies. */
Places places_of(Point *points, size_t count);
Places places_by_threads(Point *points, size_t count, size_t threads);

/* Adds a place's first point to `list`, and then its copies. */
void places_list_copies(const Places *places, const Point *first, PointList *list);

#endif
