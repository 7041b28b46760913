#include "space/box/box.h"

#include "geom/exact3.h"
#include "plane/measures/rectangle.h"
#include "space/box/place.h"
#include "space/flat.h"
#include "space/orient.h"

/* An axis along which all the corners are level, so that the plane's exact code serves. */
static size_t level_axis(const Polytope *hull)
{
    const Bounds3 bounds = bounds3_of(cloud_points3(&hull->corners), hull->corners.count);
    for (size_t axis = 3; axis-- > 0;)
        if (bounds.low[axis] == bounds.high[axis])
            return axis;
    return NO_AXIS;
}

static BoxSize size_with(double a, double b, double c, double volume)
{
    return (BoxSize){
        {fmax(fmax(a, b), c), fmax(fmin(a, b), fmin(fmax(a, b), c)), fmin(fmin(a, b), c)}, volume};
}

/* The longest side times the shortest cannot overflow or underflow unless the volume does. */
BoxSize box_of_sides(double a, double b, double c)
{
    BoxSize size = size_with(a, b, c, 0);
    if (size.sides[2] > 0)
        size.volume = size.sides[0] * size.sides[2] * size.sides[1];
    return size;
}

/* Of the segment between two points, or of the upright box that has it for a diagonal. */
static BoxSize exact_size(ExactPool *pool, const Point3 *from, const Point3 *to, bool upright)
{
    const size_t start = pool->used;
    const Exact3 way = exact3_from(pool, exact3_of(pool, from), exact3_of(pool, to));
    const Exact *one = exact_count(pool, 1);
    const Exact *base = exact_product(pool, way.along[0], way.along[1]);
    const Exact *parts[] = {way.along[0], way.along[1], way.along[2],
                            exact_product(pool, base, way.along[2])};
    double at[4] = {0};
    for (size_t i = 0; i < 4 && upright; i++)
        at[i] = exact_round(pool, (ExactRatio){parts[i], one});
    if (!upright)
        at[0] = exact_round_root(pool, (ExactRatio){exact3_dot(pool, way, way), one});
    pool->used = start;
    return size_with(at[0], at[1], at[2], at[3]);
}

static Point3 bounds_corner(const Bounds3 *bounds, size_t i)
{
    return (Point3){(i & 1 ? bounds->high : bounds->low)[0],
                    (i & 2 ? bounds->high : bounds->low)[1],
                    (i & 4 ? bounds->high : bounds->low)[2], 0};
}

BoxSize box_size(Kernel *kernel, const Polytope *hull)
{
    const Point3 *places = cloud_points3(&hull->corners);
    if (hull->corners.count < 3)
        return exact_size(&kernel->pool, places, &places[hull->corners.count - 1], false);
    const size_t level = level_axis(hull);
    if (level != NO_AXIS) {
        PointList shadow = projections_of(places, hull->corners.count, level);
        const Polygon outline = shadow_outline(kernel, &shadow);
        const RectangleSize size = rectangle_size(kernel, &outline);
        list_free(&shadow);
        return size_with(size.length, size.width, 0, 0);
    }
    const Placed box = box_around_hull(hull);
    if (box.upright) {
        const Point3 ends[] = {bounds_corner(&box.bounds, 0), bounds_corner(&box.bounds, 7)};
        return exact_size(&kernel->pool, &ends[0], &ends[1], true);
    }
    const double a = polyhedron_is_solid(hull) ? box.fit.high[0] - box.fit.low[0] : 0;
    const double b = box.fit.high[1] - box.fit.low[1];
    const double c = box.fit.high[2] - box.fit.low[2];
    return box_of_sides(ldexp(a, box.exponent), ldexp(b, box.exponent), ldexp(c, box.exponent));
}

/* Moves each side out by `steps` times what rounding could move it. Returns false on overflow. */
static bool widen(const Placed *box, double steps, Point3 corners[8])
{
    double step[3];
    for (size_t k = 0; k < 3; k++) {
        const double size = fmax(-box->bounds.low[k], box->bounds.high[k]);
        step[k] = steps * fmax(ldexp(fmax(size * 0x1p-53, 0x1p-1074), -box->exponent), 0x1p-54);
    }
    bool finite = true;
    for (size_t c = 0; c < 8; c++) {
        Vector at = {0};
        for (size_t i = 0; i < 3; i++) {
            const Vector way = box->fit.axes[i];
            const double out =
                fabs(way.x) * step[0] + fabs(way.y) * step[1] + fabs(way.z) * step[2];
            at = vector_step(at, c >> i & 1 ? box->fit.high[i] + out : box->fit.low[i] - out, way);
        }
        corners[c] = (Point3){box->bounds.low[0] + ldexp(at.x, box->exponent),
                              box->bounds.low[1] + ldexp(at.y, box->exponent),
                              box->bounds.low[2] + ldexp(at.z, box->exponent), 0};
        finite &= isfinite(corners[c].x) && isfinite(corners[c].y) && isfinite(corners[c].z);
    }
    return finite;
}

/* Rounding bends the faces, so each is two triangles. If a point is below all twelve, they wind
 * round it, and so it is inside the hull of their corners. */
static bool holds_under(Kernel *kernel, Model model, const Point3 corners[8], const Polytope *hull)
{
    static const uint8_t faces[6][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                        {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};
    Kernel own = {.pool.model = model};
    bool holds = true;
    for (size_t i = 0; i < 12 && holds; i++) {
        const uint8_t *face = faces[i / 2];
        const Plane3 plane =
            plane_through(&corners[face[0]], &corners[face[1 + i % 2]], &corners[face[2 + i % 2]]);
        for (size_t k = 0; k < hull->corners.count && holds; k++)
            holds = plane_side(&own, &plane, &cloud_points3(&hull->corners)[k]) == BELOW;
    }
    kernel_retire(&own, kernel);
    return holds;
}

static void round_outward(Kernel *kernel, const Polytope *hull, Point3 corners[8])
{
    const Placed box = box_around_hull(hull);
    for (int tries = 0; !box.upright && widen(&box, ldexp(1, tries), corners); tries++)
        if (holds_under(kernel, MODEL_BINARY, corners, hull) &&
            holds_under(kernel, MODEL_DECIMAL, corners, hull))
            return;
    for (size_t i = 0; i < 8; i++)
        corners[i] = bounds_corner(&box.bounds, i);
}

void box_corners(Kernel *kernel, const Polytope *hull, Point3 corners[8])
{
    const Point3 *places = cloud_points3(&hull->corners);
    const size_t level = level_axis(hull);
    if (hull->corners.count < 3) {
        const Point3 *last = &places[hull->corners.count - 1];
        for (size_t i = 0; i < 8; i++)
            corners[i] = place3_before(places, last) == (i < 4) ? *places : *last;
    } else if (level != NO_AXIS) {
        PointList shadow = projections_of(places, hull->corners.count, level);
        const Polygon outline = shadow_outline(kernel, &shadow);
        Point rectangle[4];
        rectangle_corners(kernel, &outline, rectangle);
        list_free(&shadow);
        for (size_t i = 0; i < 8; i++) {
            const double at[] = {point3_along(places, level), rectangle[i / 2].x,
                                 rectangle[i / 2].y};
            corners[i] = (Point3){at[(3 - level) % 3], at[(4 - level) % 3], at[2 - level], 0};
        }
    } else {
        round_outward(kernel, hull, corners);
    }
}
