#include "space/distance.h"

#include "geom/exact3.h"
#include "space/orient.h"

Tolerance3 tolerance3_of(const Point3 *points, size_t count, double distance)
{
    /* A subnormal has a large relative gap to its decimal, so it is not scaled up fully. */
    const Bounds3 box = bounds3_of(points, count);
    double largest = 0x1p-1000;
    for (size_t axis = 0; axis < 3; axis++)
        largest = fmax(largest, fmax(-box.low[axis], box.high[axis]));
    return (Tolerance3){points, distance, ldexp(1, -1 - ilogb(largest))};
}

typedef struct {
    Vector gap;    /* from a point of the triangle to p */
    Vector across; /* the same direction, but well known even if the gap is mostly rounding */
} Approach;

static inline Approach approach_segment(Vector a, Vector b, Vector p)
{
    const Vector edge = vector_from(a, b);
    const Vector offset = vector_from(a, p);
    const double square = vector_dot(edge, edge);
    const double along = vector_dot(offset, edge) / square;
    if (!(along > 0 && along < 1)) {
        const Vector gap = along >= 1 ? vector_from(b, p) : offset;
        return (Approach){gap, gap};
    }
    const Vector gap = vector_step(offset, -along, edge);
    return (Approach){gap, vector_step(gap, -vector_dot(gap, edge) / square, edge)};
}

static inline Approach approach_triangle(const Vector at[3], Vector p)
{
    const Vector u = vector_from(at[0], at[1]);
    const Vector v = vector_from(at[0], at[2]);
    const Vector w = vector_from(at[0], p);
    const Vector normal = vector_cross(u, v);
    const double square = vector_dot(normal, normal);
    const double s = vector_dot(vector_cross(w, v), normal) / square;
    const double t = vector_dot(vector_cross(u, w), normal) / square;
    if (s >= 0 && t >= 0 && s + t <= 1)
        return (Approach){vector_step(vector_step(w, -s, u), -t, v),
                          vector_dot(w, normal) < 0 ? vector_cross(v, u) : normal};
    Approach best = approach_segment(at[2], at[0], p);
    for (size_t k = 0; k < 2; k++) {
        const Approach other = approach_segment(at[k], at[k + 1], p);
        if (vector_dot(other.gap, other.gap) < vector_dot(best.gap, best.gap))
            best = other;
    }
    return best;
}

static void scale_triangle(const Tolerance3 *tolerance, Triangle triangle, Vector at[3])
{
    for (size_t k = 0; k < 3; k++)
        at[k] = scaled_point(tolerance, triangle.vertex[k]);
}

double triangle_rough_distance(const Tolerance3 *tolerance, Triangle triangle, Vector p)
{
    Vector at[3];
    scale_triangle(tolerance, triangle, at);
    return vector_length(approach_triangle(at, p).gap);
}

/* Whether above / below is at most the square of the limit. */
static bool square_is_within(ExactPool *pool, const Exact *above, const Exact *below,
                             const Exact *limit)
{
    const Exact *most = exact_product(pool, exact_product(pool, limit, limit), below);
    return exact_sign(exact_difference(pool, most, above)) >= 0;
}

static bool plane_is_within(ExactPool *pool, Exact3 normal, Exact3 offset, const Exact *limit)
{
    const Exact *height = exact3_dot(pool, normal, offset);
    return square_is_within(pool, exact_product(pool, height, height),
                            exact3_dot(pool, normal, normal), limit);
}

/* The nearest point is a corner, or the foot of a perpendicular on an edge or on the plane. */
static bool is_near_exactly(ExactPool *pool, const Tolerance3 *tolerance, Triangle triangle,
                            const Point3 *point)
{
    const size_t start = pool->used;
    const Exact *limit = exact_of(pool, tolerance->distance);
    const Exact3 p = exact3_of(pool, point);
    Exact3 to[3]; /* from the point to each corner */
    for (size_t k = 0; k < 3; k++)
        to[k] = exact3_from(pool, p, exact3_of(pool, &tolerance->points[triangle.vertex[k]]));
    const Exact3 normal =
        exact3_cross(pool, exact3_from(pool, to[0], to[1]), exact3_from(pool, to[0], to[2]));
    bool near = false;
    bool over_face = true;
    for (size_t k = 0, used = pool->used; k < 3 && !near; k++, pool->used = used) {
        const Exact3 next = to[(k + 1) % 3];
        const Exact3 edge = exact3_from(pool, to[k], next);
        const Exact3 area = exact3_cross(pool, to[k], next);
        const size_t shared = pool->used;
        over_face &= exact_sign(exact3_dot(pool, area, normal)) > 0;
        const bool beside_edge = exact_sign(exact3_dot(pool, edge, to[k])) < 0 &&
                                 exact_sign(exact3_dot(pool, edge, next)) > 0;
        pool->used = shared;
        near =
            square_is_within(pool, exact3_dot(pool, to[k], to[k]), exact_count(pool, 1), limit) ||
            (beside_edge && square_is_within(pool, exact3_dot(pool, area, area),
                                             exact3_dot(pool, edge, edge), limit));
    }
    near = near || (over_face && plane_is_within(pool, normal, to[0], limit));
    pool->used = start;
    return near;
}

/* Any point of the triangle bounds the distance from above, and any plane that separates it from p
 * bounds it from below. So a sliver can make the two bounds loose, but not wrong.
 *
 * All is worked out from differences, and none exceeds 2r, where r bounds those from p to a corner.
 * A component of the gap takes seven roundings of numbers below 3r, and its weights may sum to
 * 1 + u: under 24ur, or 42ur for the vector. The length or the dot product, with the unit vector's
 * own error, adds under 12u times 2r. The tolerance's half ulp matters only if it is below 2r. So
 * 128ur is enough, beside the error of the positions, which also covers underflow. */
bool triangle_is_near(Kernel *kernel, const Tolerance3 *tolerance, Triangle triangle,
                      const Point3 *point)
{
    Vector at[3];
    scale_triangle(tolerance, triangle, at);
    const Vector p = vector_of(point, tolerance->scale);
    const double limit = tolerance->distance * tolerance->scale;
    double reach = 0;
    for (size_t k = 0; k < 3; k++) {
        const Vector offset = vector_from(at[k], p);
        const double size = fabs(offset.x) + fabs(offset.y) + fabs(offset.z);
        reach = size > reach ? size : reach;
    }
    const double error = 0x1p-46 * reach + 2 * position_error(p);
    const Approach approach = approach_triangle(at, p);
    if (vector_length(approach.gap) + error < limit)
        return true;
    const Vector across = vector_unit(approach.across);
    bool separated = true;
    for (size_t k = 0; k < 3; k++)
        separated &= vector_dot(across, vector_from(at[k], p)) - error > limit;
    return !separated && is_near_exactly(&kernel->pool, tolerance, triangle, point);
}

/* By the analysis in orient.h, each component of the normal is off by at most 2^-51 times its
 * error_slope. The last factor of the limit covers the roundings here. */
bool slab_holds(Kernel *kernel, const Tolerance3 *tolerance, Triangle triangle, const Point3 *point)
{
    const Point3 *at = tolerance->points;
    const Plane3 plane =
        plane_through(&at[triangle.vertex[0]], &at[triangle.vertex[1]], &at[triangle.vertex[2]]);
    const Estimate volume = plane_estimate(&plane, point);
    double size = 0;
    for (size_t axis = 0; axis < 3; axis++)
        size += fabs(plane.normal[axis]) + FILTER_SCALE * plane.error_slope[axis];
    if (fabs(volume.value) - volume.error > fmax(tolerance->distance, 0x1p-1000) * size * 2.001)
        return false;
    ExactPool *pool = &kernel->pool;
    const size_t start = pool->used;
    const Exact *distance = exact_of(pool, tolerance->distance);
    const bool holds =
        plane_is_within(pool, exact3_normal(pool, plane.a, plane.b, plane.c),
                        exact3_from(pool, exact3_of(pool, plane.a), exact3_of(pool, point)),
                        exact_sum(pool, distance, distance));
    pool->used = start;
    return holds;
}
