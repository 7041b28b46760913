/* Euclidean distances from triangles, whose corners may be on one line or coincide. */
#ifndef CHULL_SPACE_DISTANCE_H
#define CHULL_SPACE_DISTANCE_H

#include "geom/predicates.h"
#include "space/vector.h"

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

/* Bounds the error of a scaled length from p to a mean of the points, or of its part along a unit
 * vector. Let u = 2^-53 and s = 1 + |p_x| + |p_y| + |p_z|. No difference exceeds 2s along an axis.
 * A component of the vector takes half an ulp from each of four coordinates and seven roundings of
 * numbers below 4s, and its weights may sum to 1 + u: under 36us in all, or 63us for the vector.
 * The length or the dot product, with the unit vector's own error, adds under 12u times 4s. So
 * 128us is enough. It is infinite where squares might overflow, and then decides nothing. */
static inline double rough_error3(Vector p)
{
    const double size = 1 + fabs(p.x) + fabs(p.y) + fabs(p.z);
    return size < 0x1p200 ? 0x1p-46 * size : INFINITY;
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
