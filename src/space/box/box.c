#include "space/box/box.h"

#include "geom/exact3.h"
#include "geom/sort.h"
#include "plane/chain.h"
#include "plane/measures/calipers.h"
#include "plane/measures/rectangle.h"
#include "space/box/search.h"
#include "space/flat.h"
#include "space/orient.h"

/* Working coordinates start at the low corner of the bounds, and are in units of 2^exponent. */
typedef struct {
    Bounds3 bounds;
    int exponent;
    Fit fit;
    bool upright; /* the bounds are the box */
} Placed;

static const Fit unturned = {.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

/* A frame whose first axis is along `first`, and whose second is as near to `second` as may be. */
static Fit frame_along(Vector first, Vector second)
{
    const Vector x = vector_unit(first);
    Vector y = vector_unit(vector_cross(vector_unit(vector_cross(x, second)), x));
    if (vector_length(y) == 0)
        y = vector_unit(vector_cross(x, unturned.axes[fabs(x.x) > 0.5]));
    return vector_length(x) == 0 ? unturned : (Fit){.axes = {x, y, vector_cross(x, y)}};
}

static bool vector_before(Vector a, Vector b)
{
    return place3_before(&(Point3){a.x, a.y, a.z, 0}, &(Point3){b.x, b.y, b.z, 0});
}

/* The way to the corner that is farthest from a point, or from the line along `unit` through it. */
static Vector farthest(const Body *body, Vector from, Vector unit)
{
    Vector best = {0};
    double most = 0;
    for (size_t i = 0; i < body->hull->corners.count; i++) {
        const Vector way = vector_from(from, body->at[i]);
        const Vector off = vector_step(way, -vector_dot(way, unit), unit);
        const double square = vector_dot(off, off);
        if (square > most || (square == most && vector_before(way, best))) {
            most = square;
            best = way;
        }
    }
    return best;
}

/* Lays the body on a large triangle of its corners, and returns the frame that it then has. */
static Fit lay_down(Body *body)
{
    const Vector start = farthest(body, (Vector){0}, (Vector){0});
    const Vector first = farthest(body, start, (Vector){0});
    const Vector second = farthest(body, start, vector_unit(first));
    Fit frame = frame_along(first, second);
    fit_around(body, &frame);
    for (size_t i = 0; i < body->hull->corners.count; i++) {
        const Vector p = body->at[i];
        body->at[i] = (Vector){vector_dot(p, frame.axes[0]), vector_dot(p, frame.axes[1]),
                               vector_dot(p, frame.axes[2])};
    }
    /* The body holds a tetrahedron on that triangle, half as high as itself. The ball in that has a
     * diameter of 6 volume / area, and the area is no more than that of the frame's box. */
    const double x = frame.high[0] - frame.low[0];
    const double y = frame.high[1] - frame.low[1];
    const double z = frame.high[2] - frame.low[2];
    const double base = vector_length(first) * fabs(vector_dot(second, frame.axes[1]));
    body->least_width = fmax(base * z / (4 * (x * y + y * z + z * x)), 0x1p-46);
    return frame;
}

/* The normal of a face that is large, and nearly square to the axis. */
static Vector normal_near(const Body *body, Vector axis)
{
    const Point3 *places = cloud_points3(&body->hull->corners);
    Vector best = axis;
    double most = 0;
    for (size_t i = 0; i < face_count(&body->hull->faces); i++) {
        const Face face = face_at(&body->hull->faces, i);
        size_t first = 0;
        for (size_t k = 1; k < face.count; k++)
            first = place3_before(&places[face.at[k]], &places[face.at[first]]) ? k : first;
        const Vector from = body->at[face.at[first]];
        Vector normal = {0};
        for (size_t k = first + 2; k < first + face.count; k++) {
            const Vector a = vector_from(from, body->at[face_corner(face, k - 1)]);
            const Vector b = vector_from(from, body->at[face_corner(face, k)]);
            normal = vector_step(normal, 1, vector_cross(a, b));
        }
        const double along = fabs(vector_dot(normal, axis));
        const double score = along / (vector_length(vector_cross(normal, axis)) / along + 1e-4);
        if (score > most || (score == most && vector_before(normal, best))) {
            most = score;
            best = normal;
        }
    }
    return best;
}

/* Replaces the points by the corners of their hull. */
static Polygon outline_of(Kernel *kernel, PointList *points)
{
    sort_points(points->at, points->count);
    size_t count = 1;
    for (size_t i = 1; i < points->count; i++)
        if (!same_place(&points->at[i], &points->at[count - 1]))
            points->at[count++] = points->at[i];
    PointList ring = {0};
    chain_ring(kernel, points->at, count, false, &ring);
    list_free(points);
    *points = ring;
    return polygon_of(ring.at, ring.count);
}

/* The smallest box with a face that has this normal. */
static Fit fit_on(const Body *body, Vector normal)
{
    Fit fit = frame_along(normal, unturned.axes[0]);
    PointList shadow = {0};
    for (size_t i = 0; i < body->hull->corners.count; i++)
        list_add(&shadow, (Point){vector_dot(body->at[i], fit.axes[1]),
                                  vector_dot(body->at[i], fit.axes[2]), i});
    Kernel kernel = {.pool.model = MODEL_BINARY};
    const Polygon outline = outline_of(&kernel, &shadow);
    if (outline.count > 2) {
        const size_t edge = calipers_tightest(&kernel, &outline).edge;
        const Point *from = &shadow.at[edge];
        const Point *to = &shadow.at[(edge + 1) % shadow.count];
        const Vector part = vector_step((Vector){0}, to->x - from->x, fit.axes[1]);
        fit = frame_along(normal, vector_step(part, to->y - from->y, fit.axes[2]));
    }
    exact_pool_free(&kernel.pool);
    list_free(&shadow);
    fit_around(body, &fit);
    return fit;
}

/* The search only comes near a box that lies on a face, as a brick's does, so this tries it. */
static Fit fit_solid(const Body *body)
{
    const Fit found = fit_search(body);
    Fit best = found;
    for (size_t i = 0; i < 3; i++) {
        const Fit fit = fit_on(body, normal_near(body, found.axes[i]));
        if (fit_volume(body, &fit) <= fit_volume(body, &best))
            best = fit;
    }
    return best;
}

static double scaled_offset(const Placed *box, const Point3 *point, size_t axis)
{
    const double value = point3_along(point, axis);
    const double low = box->bounds.low[axis];
    return isfinite(value - low) ? ldexp(value - low, -box->exponent)
                                 : ldexp(value / 2 - low / 2, 1 - box->exponent);
}

/* Of a solid or a polygon. */
static Placed box_around_hull(const Polytope *hull)
{
    const Point3 *places = cloud_points3(&hull->corners);
    Placed box = {.bounds = bounds3_of(places, hull->corners.count)};
    double size = 0x1p-1074;
    for (size_t axis = 0; axis < 3; axis++)
        size = fmax(size, bounds3_half_size(&box.bounds, axis));
    box.exponent = ilogb(size) + 2;
    Body body = {hull, memory_new(hull->corners.count, sizeof(Vector)), 0};
    for (size_t i = 0; i < hull->corners.count; i++)
        body.at[i] =
            (Vector){scaled_offset(&box, &places[i], 0), scaled_offset(&box, &places[i], 1),
                     scaled_offset(&box, &places[i], 2)};
    Fit upright = unturned;
    fit_around(&body, &upright);
    const Fit frame = lay_down(&body);
    box.fit = polyhedron_is_solid(hull) ? fit_solid(&body) : fit_on(&body, unturned.axes[2]);
    box.upright = polyhedron_is_solid(hull) &&
                  fit_volume(&body, &upright) <= fit_volume(&body, &box.fit) * (1 + 1e-12);
    for (size_t i = 0; i < 3; i++) {
        const Vector way = box.fit.axes[i];
        const Vector part = vector_step((Vector){0}, way.x, frame.axes[0]);
        box.fit.axes[i] =
            vector_step(vector_step(part, way.y, frame.axes[1]), way.z, frame.axes[2]);
    }
    free(body.at);
    return box;
}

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
        const Polygon outline = outline_of(kernel, &shadow);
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
    return size_with(ldexp(a, box.exponent), ldexp(b, box.exponent), ldexp(c, box.exponent),
                     ldexp(a * b * c, 3 * box.exponent));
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
        const Polygon outline = outline_of(kernel, &shadow);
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
