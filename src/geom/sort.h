#ifndef CHULL_GEOM_SORT_H
#define CHULL_GEOM_SORT_H

#include "geom/point.h"

typedef bool PointOrder(void *context, const Point *a, const Point *b);

/* Sorts by x, then y, then index: O(n) on evenly spread or sorted points, O(n log n) at worst. */
void sort_points(Point *points, size_t count);
void sort_points_by_threads(Point *points, size_t count, size_t threads);

/* A stable merge sort that makes O(n) comparisons on points already in order. */
void sort_points_by(Point *points, size_t count, PointOrder *before, void *context);

/* How many of the sorted points come before `place`. */
size_t sorted_rank(const Point *points, size_t count, const Point *place);

#endif
