/* Axis-aligned bounding boxes, sides included. */
#ifndef CHULL_GEOM_BOUNDS_H
#define CHULL_GEOM_BOUNDS_H

#include <math.h>

#include "geom/point.h"

typedef struct {
    double left, bottom, right, top;
} Bounds;

#define BOUNDS_EMPTY ((Bounds){INFINITY, INFINITY, -INFINITY, -INFINITY})

static inline Bounds bounds_union(Bounds a, Bounds b)
{
    return (Bounds){a.left < b.left ? a.left : b.left, a.bottom < b.bottom ? a.bottom : b.bottom,
                    a.right > b.right ? a.right : b.right, a.top > b.top ? a.top : b.top};
}

static inline Bounds bounds_of(const Point *points, size_t count)
{
    Bounds bounds = BOUNDS_EMPTY;
    for (size_t i = 0; i < count; i++)
        bounds = bounds_union(bounds, (Bounds){points[i].x, points[i].y, points[i].x, points[i].y});
    return bounds;
}

static inline bool bounds_meet(const Bounds *a, const Bounds *b)
{
    return a->left <= b->right && b->left <= a->right && a->bottom <= b->top && b->bottom <= a->top;
}

#endif
