/* Points in space, as its kernel stores them. Coordinates are always finite. */
#ifndef CHULL_GEOM_POINT3_H
#define CHULL_GEOM_POINT3_H

#include "geom/point.h"

typedef struct {
    double x, y, z;
    uint64_t index;
} Point3;

typedef LIST_OF(Point3) Point3List;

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

/* An axis-aligned bounding box, sides included. */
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

/* The box of one or more points. */
static inline Bounds3 bounds3_of(const Point3 *points, size_t count)
{
    Bounds3 bounds = {{points->x, points->y, points->z}, {points->x, points->y, points->z}};
    for (size_t i = 1; i < count; i++)
        bounds3_add(&bounds, &points[i]);
    return bounds;
}

/* Unlike the whole size, this cannot overflow. */
static inline double bounds3_half_size(const Bounds3 *bounds, size_t axis)
{
    return bounds->high[axis] / 2 - bounds->low[axis] / 2;
}

#endif
