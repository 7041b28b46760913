/* Euclidean distances from triangles, whose corners may be on one line or coincide. */
#ifndef CHULL_SPACE_DISTANCE_H
#define CHULL_SPACE_DISTANCE_H

#include "geom/predicates.h"
#include "geom/vector.h"

/* Positions in some list of points. */
typedef struct {
    uint32_t vertex[3];
} Triangle;

/* A tolerance for triangles among these points. */
typedef struct {
    const Point3 *points;
    double distance;
    double scale; /* a power of two that brings their coordinates below 1 */
} Tolerance3;

Tolerance3 tolerance3_of(const Point3 *points, size_t count, double distance);

static inline Vector scaled_point(const Tolerance3 *tolerance, uint32_t id)
{
    return vector_of(&tolerance->points[id], tolerance->scale);
}

/* Let u = 2^-53 and s = 1 + |p_x| + |p_y| + |p_z|, for a scaled point p. This is us. A coordinate
 * is within u of its size from what it stands for, so that changes a distance from p to a mean of
 * the points by less than 2us. It is infinite where squares might overflow, and then decides
 * nothing. */
static inline double position_error(Vector p)
{
    const double size = 1 + fabs(p.x) + fabs(p.y) + fabs(p.z);
    return size < 0x1p200 ? 0x1p-53 * size : INFINITY;
}

/* If p is farther than this from some points along a unit vector, it is beyond the tolerance from
 * their hull. The positions are off by 2us and two dot products by 6us. Their difference is off by
 * 10u of itself, for its rounding and the vector's length. With the roundings here, 16us and 32u of
 * the tolerance are enough. */
static inline double rough_limit(const Tolerance3 *tolerance, Vector p)
{
    return tolerance->distance * tolerance->scale * (1 + 0x1p-48) + 16 * position_error(p);
}

/* The scaled distance to some point of the triangle, which is the nearest but for rounding. */
double triangle_rough_distance(const Tolerance3 *tolerance, Triangle triangle, Vector p);

/* Whether the point is within the tolerance of the triangle, decided exactly. */
bool triangle_is_near(Kernel *kernel, const Tolerance3 *tolerance, Triangle triangle,
                      const Point3 *point);

/* Whether it is within twice the tolerance of the plane of a true triangle, decided exactly. */
bool slab_holds(Kernel *kernel, const Tolerance3 *tolerance, Triangle triangle,
                const Point3 *point);

#endif
