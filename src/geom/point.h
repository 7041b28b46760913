/* Points in the plane, as its kernel stores them. Coordinates are always finite. */
#ifndef CHULL_GEOM_POINT_H
#define CHULL_GEOM_POINT_H

#include <assert.h>
#include <stdbool.h>
#include <stdint.h>

#include "base/list.h"

/* The error bounds, and the tests for NaN, hold only in IEEE arithmetic as it is written. */
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "chull gives wrong answers with -ffast-math, -Ofast or their parts; build it without them"
#endif

typedef struct {
    double x, y;
    uint64_t index;
} Point;

typedef LIST_OF(Point) PointList;

/* Comparing doubles orders their decimals too, so these are exact under both models. */
static inline bool same_place(const Point *a, const Point *b)
{
    return a->x == b->x && a->y == b->y;
}

/* By x, then y. Along any one line this is the order of the points on it. */
static inline bool place_before(const Point *a, const Point *b)
{
    return a->x < b->x || (a->x == b->x && a->y < b->y);
}

/* Whether the points are sorted and no two are at one place. */
static inline bool places_rise(const Point *points, size_t count)
{
    for (size_t i = 1; i < count; i++)
        if (!place_before(&points[i - 1], &points[i]))
            return false;
    return true;
}

/* For p on the line ab: whether it lies on the segment, ends included. */
static inline bool place_between(const Point *a, const Point *p, const Point *b)
{
    return !(place_before(p, a) && place_before(p, b)) &&
           !(place_before(a, p) && place_before(b, p));
}

static inline void point_swap(Point *a, Point *b)
{
    const Point held = *a;
    *a = *b;
    *b = held;
}

static inline void points_reverse(Point *points, size_t count)
{
    for (size_t i = 0; i < count / 2; i++)
        point_swap(&points[i], &points[count - 1 - i]);
}

/* Turns a ring so that it starts at the point at `first`. */
static inline void points_rotate(Point *points, size_t count, size_t first)
{
    if (first == 0)
        return;
    points_reverse(points, first);
    points_reverse(points + first, count - first);
    points_reverse(points, count);
}

#endif
