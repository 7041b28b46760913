#include "space/measures.h"

#include "geom/exact3.h"
#include "geom/running_sum.h"
#include "geom/total.h"
#include "space/orient.h"

static const Point3 *corner_of(const Polytope *hull, Face face, size_t k)
{
    return &cloud_points3(&hull->corners)[face.at[k]];
}

/* A corner is in about six faces, far apart in their order, so its digits are found just once. */
typedef struct {
    int64_t digits[3];
    int16_t exponents[3];
} CornerDigits;

static CornerDigits *corner_digits(ExactPool *pool, const Polytope *hull)
{
    CornerDigits *corners = memory_new(hull->corners.count, sizeof *corners);
    for (size_t i = 0; i < hull->corners.count; i++) {
        for (size_t axis = 0; axis < 3; axis++) {
            const Numeral numeral =
                exact_numeral(pool, point3_along(&cloud_points3(&hull->corners)[i], axis));
            corners[i].digits[axis] = numeral.digits;
            corners[i].exponents[axis] = (int16_t)numeral.exponent;
        }
    }
    return corners;
}

static Exact3 exact_corner(ExactPool *pool, const CornerDigits *corner)
{
    Exact3 result;
    for (size_t axis = 0; axis < 3; axis++)
        result.along[axis] =
            exact_of_numeral(pool, (Numeral){corner->digits[axis], corner->exponents[axis]});
    return result;
}

/* For a pass over the faces in order. */
static Face fetch_face(const Polytope *hull, const CornerDigits *corners, size_t face)
{
    const Face later = face_at(&hull->faces, size_min(face + 4, face_count(&hull->faces) - 1));
    for (size_t k = 0; k < 3; k++) {
        __builtin_prefetch(&corners[later.at[k]]);
        __builtin_prefetch(corners[later.at[k]].exponents);
    }
    return face_at(&hull->faces, face);
}

/* Twice the vector area of the fan's triangle that ends at corner k. */
static Exact3 fan_normal(ExactPool *pool, const CornerDigits *corners, Face face, Exact3 first,
                         size_t k)
{
    const Exact3 edge = exact3_from(pool, first, exact_corner(pool, &corners[face.at[k - 1]]));
    return exact3_cross(pool, edge,
                        exact3_from(pool, first, exact_corner(pool, &corners[face.at[k]])));
}

static double face_area(ExactPool *pool, const CornerDigits *corners, Face face)
{
    const size_t start = pool->used;
    const Exact3 first = exact_corner(pool, &corners[face.at[0]]);
    const Exact3 twice = fan_normal(pool, corners, face, first, 2);
    for (size_t k = 3, used = pool->used; k < face.count; k++, pool->used = used) {
        const Exact3 term = fan_normal(pool, corners, face, first, k);
        for (size_t axis = 0; axis < 3; axis++)
            exact_add_to(pool, twice.along[axis], term.along[axis]);
    }
    const ExactRatio square = {exact3_dot(pool, twice, twice), exact_count(pool, 4)};
    const double area = exact_round_root(pool, square);
    pool->used = start;
    return area;
}

double measure3_area(Kernel *kernel, const Polytope *hull)
{
    CornerDigits *corners = corner_digits(&kernel->pool, hull);
    RunningSum sum = {0};
    for (size_t i = 0; i < face_count(&hull->faces) && isfinite(sum.total); i++)
        running_sum_add(&sum, face_area(&kernel->pool, corners, fetch_face(hull, corners, i)));
    free(corners);
    return sum.total;
}

/* Sums over the triangles of the faces' fans. A triangle's weight is six times the signed volume
 * between it and the origin, or in a polygon twice the area of its projection. */
typedef struct {
    size_t projection_axis; /* NO_AXIS in a solid */
    bool with_moments;
    Exact *weight;
    Exact3 moment; /* of weight x the sum of the corners */
} Sums;

static void add_triangle(ExactPool *pool, const Sums *sums, Exact3 a, Exact3 b, Exact3 c)
{
    const Exact *weight = NULL;
    if (sums->projection_axis == NO_AXIS) {
        weight = exact3_dot(pool, a, exact3_cross(pool, b, c));
    } else {
        const ExactVector p = exact3_projection(a, sums->projection_axis);
        const ExactVector q = exact3_projection(b, sums->projection_axis);
        const ExactVector r = exact3_projection(c, sums->projection_axis);
        const Exact *part = exact_sum(pool, exact_cross(pool, p, q), exact_cross(pool, q, r));
        weight = exact_sum(pool, part, exact_cross(pool, r, p));
    }
    exact_add_to(pool, sums->weight, weight);
    for (size_t axis = 0; axis < 3 && sums->with_moments; axis++) {
        const Exact *sum =
            exact_sum(pool, exact_sum(pool, a.along[axis], b.along[axis]), c.along[axis]);
        exact_add_to(pool, sums->moment.along[axis], exact_product(pool, weight, sum));
    }
}

static void add_face(ExactPool *pool, const Sums *sums, const CornerDigits *corners, Face face)
{
    const size_t start = pool->used;
    const Exact3 first = exact_corner(pool, &corners[face.at[0]]);
    for (size_t k = 2, used = pool->used; k < face.count; k++, pool->used = used) {
        const Exact3 second = exact_corner(pool, &corners[face.at[k - 1]]);
        add_triangle(pool, sums, first, second, exact_corner(pool, &corners[face.at[k]]));
    }
    pool->used = start;
}

/* Over the faces from `first` to just before `end`. */
static Sums sum_faces(ExactPool *pool, const Polytope *hull, size_t first, size_t end,
                      size_t projection_axis, bool with_moments)
{
    Sums sums = {projection_axis, with_moments, .weight = exact_count(pool, 0)};
    sums.moment = exact3_of(pool, &(Point3){0});
    CornerDigits *corners = corner_digits(pool, hull);
    for (size_t i = first; i < end; i++)
        add_face(pool, &sums, corners, fetch_face(hull, corners, i));
    free(corners);
    return sums;
}

/* Of a polygon's two faces, sums the one whose projection is anticlockwise. */
static Sums sum_polygon(Kernel *kernel, const Polytope *hull)
{
    const Face face = face_at(&hull->faces, 0);
    const Point3 *at[] = {corner_of(hull, face, 0), corner_of(hull, face, 1),
                          corner_of(hull, face, 2)};
    const size_t axis = facing_axis(kernel, at[0], at[1], at[2]);
    const size_t up = projection_turn(kernel, axis, at[0], at[1], at[2]) == RIGHT ? 1 : 0;
    return sum_faces(&kernel->pool, hull, up, up + 1, axis, true);
}

double measure3_volume(Kernel *kernel, const Polytope *hull)
{
    if (!polyhedron_is_solid(hull))
        return 0;
    ExactPool *pool = &kernel->pool;
    const size_t start = pool->used;
    const Sums sums = sum_faces(pool, hull, 0, face_count(&hull->faces), NO_AXIS, false);
    const double volume = exact_round(pool, (ExactRatio){sums.weight, exact_count(pool, 6)});
    pool->used = start;
    return volume;
}

Point3 measure3_centroid(Kernel *kernel, const Polytope *hull)
{
    double mean[3];
    if (face_count(&hull->faces) == 0) {
        mean_of(&kernel->pool, hull->corners.at, hull->corners.count, 3, mean);
        return (Point3){mean[0], mean[1], mean[2], 0};
    }
    ExactPool *pool = &kernel->pool;
    const size_t start = pool->used;
    const bool solid = polyhedron_is_solid(hull);
    const Sums sums = solid ? sum_faces(pool, hull, 0, face_count(&hull->faces), NO_AXIS, true)
                            : sum_polygon(kernel, hull);
    const Exact *divisor = exact_product(pool, sums.weight, exact_count(pool, solid ? 4 : 3));
    for (size_t axis = 0; axis < 3; axis++)
        mean[axis] = exact_round(pool, (ExactRatio){sums.moment.along[axis], divisor});
    pool->used = start;
    return (Point3){mean[0], mean[1], mean[2], 0};
}

static Point3 exact_normal(ExactPool *pool, const Polytope *hull, Face face)
{
    const size_t start = pool->used;
    const Exact3 normal = exact3_normal(pool, corner_of(hull, face, 0), corner_of(hull, face, 1),
                                        corner_of(hull, face, 2));
    const Exact *square = exact3_dot(pool, normal, normal);
    double at[3];
    for (size_t axis = 0; axis < 3; axis++)
        at[axis] = exact_round_over_root(pool, normal.along[axis], square);
    pool->used = start;
    return (Point3){at[0], at[1], at[2], 0};
}

/* By the analysis in orient.h, each component is off by at most 2^-51 times its error_slope. */
static Point3 face_normal(ExactPool *pool, const Polytope *hull, Face face)
{
    const Plane3 plane =
        plane_through(corner_of(hull, face, 0), corner_of(hull, face, 1), corner_of(hull, face, 2));
    const double *along = plane.normal;
    const double size = fabs(along[0]) + fabs(along[1]) + fabs(along[2]);
    if (!(size > (plane.error_slope[0] + plane.error_slope[1] + plane.error_slope[2]) * 0x1p-20))
        return exact_normal(pool, hull, face);
    const Point3 unit = {along[0] / size, along[1] / size, along[2] / size, 0};
    const double length = sqrt(unit.x * unit.x + unit.y * unit.y + unit.z * unit.z);
    return (Point3){unit.x / length, unit.y / length, unit.z / length, 0};
}

Point3 *measure3_normals(Kernel *kernel, const Polytope *hull)
{
    Point3 *normals = memory_new(face_count(&hull->faces), sizeof *normals);
    for (size_t i = 0; i < face_count(&hull->faces); i++)
        normals[i] = face_normal(&kernel->pool, hull, face_at(&hull->faces, i));
    return normals;
}
