/* Points and lists of them. Coordinates are always finite. */
#ifndef CHULL_GEOM_POINT_H
#define CHULL_GEOM_POINT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* The error bounds, and the tests for NaN, hold only in IEEE arithmetic as it is written. */
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "chull gives wrong answers with -ffast-math, -Ofast or their parts; build it without them"
#endif

typedef struct {
    double x, y;
    uint64_t index;
} Point;

/* A zeroed PointList is empty. */
typedef struct {
    Point *at;
    size_t count, capacity;
} PointList;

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

/* Where `extra` more points may be written. The caller then adds to `count`. */
static inline Point *list_room(PointList *list, size_t extra)
{
    if (!list->at || list->count + extra > list->capacity)
        list->at = memory_grow(list->at, &list->capacity, list->count + extra, sizeof(Point));
    return list->at + list->count;
}

static inline void list_add(PointList *list, Point point)
{
    *list_room(list, 1) = point;
    list->count++;
}

static inline void list_add_all(PointList *list, const Point *points, size_t count)
{
    if (count > 0)
        memcpy(list_room(list, count), points, count * sizeof *points);
    list->count += count;
}

static inline void list_free(PointList *list)
{
    free(list->at);
    *list = (PointList){0};
}

static inline PointList list_copy(const Point *points, size_t count)
{
    PointList copy = {memory_new(count, sizeof(Point)), 0, count};
    list_add_all(&copy, points, count);
    return copy;
}

/* Moves all the points of `from` to the end of `list`. `from` must still be freed. */
static inline void list_absorb(PointList *list, PointList *from)
{
    if (list->count == 0) {
        const PointList empty = *list;
        *list = *from;
        *from = empty;
    }
    list_add_all(list, from->at, from->count);
    from->count = 0;
}

#endif
