/* Vectors in space, in floating point. Nothing here is exact. */
#ifndef CHULL_GEOM_VECTOR_H
#define CHULL_GEOM_VECTOR_H

#include <math.h>

#include "geom/point3.h"

typedef struct {
    double x, y, z;
} Vector;

static inline Vector vector_of(const Point3 *point, double scale)
{
    return (Vector){point->x * scale, point->y * scale, point->z * scale};
}

/* a + factor b */
static inline Vector vector_step(Vector a, double factor, Vector b)
{
    return (Vector){a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z};
}

/* s a + t b */
static inline Vector vector_mix(double s, Vector a, double t, Vector b)
{
    return (Vector){s * a.x + t * b.x, s * a.y + t * b.y, s * a.z + t * b.z};
}

static inline Vector vector_from(Vector start, Vector end)
{
    return (Vector){end.x - start.x, end.y - start.y, end.z - start.z};
}

static inline double vector_dot(Vector a, Vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Vector vector_cross(Vector a, Vector b)
{
    return (Vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vector_length(Vector a)
{
    return sqrt(vector_dot(a, a));
}

/* Of length 1 to within 4 ulps, or else zero, where underflow or overflow would spoil that. */
static inline Vector vector_unit(Vector a)
{
    const double length = vector_length(a);
    return length > 0x1p-480 && length < 0x1p480 ? vector_step((Vector){0}, 1 / length, a)
                                                 : (Vector){0};
}

#endif
