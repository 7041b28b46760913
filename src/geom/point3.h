/* Points in space and lists of them. Coordinates are always finite. */
#ifndef CHULL_GEOM_POINT3_H
#define CHULL_GEOM_POINT3_H

#include "geom/point.h"

typedef struct {
    double x, y, z;
    uint64_t index;
} Point3;

/* A zeroed Point3List is empty. */
typedef struct {
    Point3 *at;
    size_t count, capacity;
} Point3List;

static inline bool same_place3(const Point3 *a, const Point3 *b)
{
    return a->x == b->x && a->y == b->y && a->z == b->z;
}

/* By x, then y, then z. Along any one line this is the order of the points on it. */
static inline bool place3_before(const Point3 *a, const Point3 *b)
{
    if (a->x != b->x)
        return a->x < b->x;
    return a->y < b->y || (a->y == b->y && a->z < b->z);
}

/* Axes are numbered from 0 for x. */
static inline double point3_along(const Point3 *point, size_t axis)
{
    return axis == 0 ? point->x : axis == 1 ? point->y : point->z;
}

/* The point as seen from far up the axis. */
static inline Point point3_projection(const Point3 *point, size_t axis)
{
    return (Point){point3_along(point, (axis + 1) % 3), point3_along(point, (axis + 2) % 3),
                   point->index};
}

/* Where `extra` more points may be written. The caller then adds to `count`. */
static inline Point3 *list3_room(Point3List *list, size_t extra)
{
    if (!list->at || list->count + extra > list->capacity)
        list->at = memory_grow(list->at, &list->capacity, list->count + extra, sizeof(Point3));
    return list->at + list->count;
}

static inline void list3_add(Point3List *list, Point3 point)
{
    *list3_room(list, 1) = point;
    list->count++;
}

static inline void list3_add_all(Point3List *list, const Point3 *points, size_t count)
{
    if (count > 0)
        memcpy(list3_room(list, count), points, count * sizeof *points);
    list->count += count;
}

static inline void list3_free(Point3List *list)
{
    free(list->at);
    *list = (Point3List){0};
}

static inline Point3List list3_copy(const Point3 *points, size_t count)
{
    Point3List copy = {memory_new(count, sizeof(Point3)), 0, count};
    list3_add_all(&copy, points, count);
    return copy;
}

/* An upright bounding box, sides included. */
typedef struct {
    double low[3], high[3];
} Bounds3;

static inline void bounds3_add(Bounds3 *bounds, const Point3 *point)
{
    const double at[] = {point->x, point->y, point->z};
    for (size_t axis = 0; axis < 3; axis++) {
        bounds->low[axis] = bounds->low[axis] < at[axis] ? bounds->low[axis] : at[axis];
        bounds->high[axis] = bounds->high[axis] > at[axis] ? bounds->high[axis] : at[axis];
    }
}

/* Of one or more points. */
static inline Bounds3 bounds3_of(const Point3 *points, size_t count)
{
    Bounds3 bounds = {{points->x, points->y, points->z}, {points->x, points->y, points->z}};
    for (size_t i = 1; i < count; i++)
        bounds3_add(&bounds, &points[i]);
    return bounds;
}

/* Half the box's size, which cannot overflow. */
static inline double bounds3_reach(const Bounds3 *bounds, size_t axis)
{
    return bounds->high[axis] / 2 - bounds->low[axis] / 2;
}

#endif
