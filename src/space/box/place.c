#include "space/box/place.h"

#include "plane/hull.h"
#include "plane/measures/calipers.h"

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
static Vector farthest(const ScaledHull *scaled, Vector from, Vector unit)
{
    Vector best = {0};
    double most = 0;
    for (size_t i = 0; i < scaled->hull->corners.count; i++) {
        const Vector way = vector_from(from, scaled->at[i]);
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
static Fit lay_down(ScaledHull *scaled)
{
    const Vector start = farthest(scaled, (Vector){0}, (Vector){0});
    const Vector first = farthest(scaled, start, (Vector){0});
    const Vector second = farthest(scaled, start, vector_unit(first));
    Fit frame = frame_along(first, second);
    fit_around(scaled, &frame);
    for (size_t i = 0; i < scaled->hull->corners.count; i++) {
        const Vector p = scaled->at[i];
        scaled->at[i] = (Vector){vector_dot(p, frame.axes[0]), vector_dot(p, frame.axes[1]),
                                 vector_dot(p, frame.axes[2])};
    }
    /* The body holds a tetrahedron on that triangle, half as high as itself. The ball in that has a
     * diameter of 6 volume / area, and the area is no more than that of the frame's box. */
    const double x = frame.high[0] - frame.low[0];
    const double y = frame.high[1] - frame.low[1];
    const double z = frame.high[2] - frame.low[2];
    const double base = vector_length(first) * fabs(vector_dot(second, frame.axes[1]));
    scaled->least_width = fmax(base * z / (4 * (x * y + y * z + z * x)), 0x1p-46);
    return frame;
}

/* Twice its vector area, summed from a corner that does not depend on their order. */
static Vector face_normal(const ScaledHull *scaled, Face face, Vector *from)
{
    const Point3 *places = cloud_points3(&scaled->hull->corners);
    size_t first = 0;
    for (size_t k = 1; k < face.count; k++)
        first = place3_before(&places[face.at[k]], &places[face.at[first]]) ? k : first;
    *from = scaled->at[face.at[first]];
    Vector normal = {0};
    for (size_t k = first + 2; k < first + face.count; k++) {
        const Vector a = vector_from(*from, scaled->at[face_corner(face, k - 1)]);
        const Vector b = vector_from(*from, scaled->at[face_corner(face, k)]);
        normal = vector_step(normal, 1, vector_cross(a, b));
    }
    return normal;
}

/* The normal that is longest, and most nearly along the axis. */
static Vector normal_near(const Vector *normals, size_t count, Vector axis)
{
    Vector best = axis;
    double most = 0;
    for (size_t i = 0; i < count; i++) {
        const Vector normal = normals[i];
        const double along = fabs(vector_dot(normal, axis));
        const double score = along / (vector_length(vector_cross(normal, axis)) / along + 1e-4);
        if (score > most || (score == most && vector_before(normal, best))) {
            most = score;
            best = normal;
        }
    }
    return best;
}

Polygon shadow_outline(Kernel *kernel, PointList *points)
{
    hull_corners(kernel, points->at, points->count, points);
    return polygon_of(points->at, points->count);
}

/* The smallest box with a face that has this normal. */
static Fit fit_on(const ScaledHull *scaled, Vector normal)
{
    Fit fit = frame_along(normal, unturned.axes[0]);
    PointList shadow = {0};
    for (size_t i = 0; i < scaled->hull->corners.count; i++)
        list_add(&shadow, (Point){vector_dot(scaled->at[i], fit.axes[1]),
                                  vector_dot(scaled->at[i], fit.axes[2]), i});
    Kernel kernel = {.pool.model = MODEL_BINARY};
    const Polygon outline = shadow_outline(&kernel, &shadow);
    if (outline.count > 2) {
        const size_t edge = calipers_tightest(&kernel, &outline).edge;
        const Point *from = &shadow.at[edge];
        const Point *to = &shadow.at[(edge + 1) % shadow.count];
        const Vector part = vector_step((Vector){0}, to->x - from->x, fit.axes[1]);
        fit = frame_along(normal, vector_step(part, to->y - from->y, fit.axes[2]));
    }
    exact_pool_free(&kernel.pool);
    list_free(&shadow);
    fit_around(scaled, &fit);
    return fit;
}

static Fit fit_solid(ScaledHull *scaled, Vector centre)
{
    /* A ball inside bounds every side from below, which settles a very round body at once. */
    const size_t count = face_count(&scaled->hull->faces);
    Vector *normals = memory_new(count, sizeof *normals);
    double radius = INFINITY;
    for (size_t i = 0; i < count; i++) {
        Vector corner;
        normals[i] = face_normal(scaled, face_at(&scaled->hull->faces, i), &corner);
        radius = fmin(radius, vector_dot(vector_unit(normals[i]), vector_from(centre, corner)));
    }
    scaled->least_width = fmax(scaled->least_width, 2 * radius);
    /* The search only comes near a box that lies on a face, as a brick's does, so try those. */
    const Fit found = fit_search(scaled);
    Fit best = found;
    for (size_t i = 0; i < 3; i++) {
        const Fit fit = fit_on(scaled, normal_near(normals, count, found.axes[i]));
        if (fit_volume(scaled, &fit) <= fit_volume(scaled, &best))
            best = fit;
    }
    free(normals);
    return best;
}

static double scaled_offset(const Placed *box, const Point3 *point, size_t axis)
{
    const double value = point3_along(point, axis);
    const double low = box->bounds.low[axis];
    return isfinite(value - low) ? ldexp(value - low, -box->exponent)
                                 : ldexp(value / 2 - low / 2, 1 - box->exponent);
}

Placed box_around_hull(const Polytope *hull)
{
    const Point3 *places = cloud_points3(&hull->corners);
    Placed box = {.bounds = bounds3_of(places, hull->corners.count)};
    double size = 0x1p-1074;
    for (size_t axis = 0; axis < 3; axis++)
        size = fmax(size, bounds3_half_size(&box.bounds, axis));
    box.exponent = ilogb(size) + 2;
    ScaledHull scaled = {hull, memory_new(hull->corners.count, sizeof(Vector)), 0};
    for (size_t i = 0; i < hull->corners.count; i++)
        scaled.at[i] =
            (Vector){scaled_offset(&box, &places[i], 0), scaled_offset(&box, &places[i], 1),
                     scaled_offset(&box, &places[i], 2)};
    Fit upright = unturned;
    fit_around(&scaled, &upright);
    const Fit frame = lay_down(&scaled);
    const Vector centre = {(frame.low[0] + frame.high[0]) / 2, (frame.low[1] + frame.high[1]) / 2,
                           (frame.low[2] + frame.high[2]) / 2};
    box.fit =
        polyhedron_is_solid(hull) ? fit_solid(&scaled, centre) : fit_on(&scaled, unturned.axes[2]);
    box.upright = polyhedron_is_solid(hull) &&
                  fit_volume(&scaled, &upright) <= fit_volume(&scaled, &box.fit) * (1 + 1e-12);
    for (size_t i = 0; i < 3; i++) {
        const Vector way = box.fit.axes[i];
        const Vector part = vector_step((Vector){0}, way.x, frame.axes[0]);
        box.fit.axes[i] =
            vector_step(vector_step(part, way.y, frame.axes[1]), way.z, frame.axes[2]);
    }
    free(scaled.at);
    return box;
}
