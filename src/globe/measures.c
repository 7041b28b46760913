#include "globe/measures.h"

#include "geom/powers.h"

/* A polygon thinner than this, in radians, has its shape from rounding alone. */
#define LEAST_WIDTH 0x1p-50

/* Rounds to a tenth of a micrometre, so that symmetric places give back their typed decimals. */
static double round_degrees(double degrees)
{
    return round(degrees * 1e12) / 1e12 + 0;
}

/* A computed place in its normal spelling, rounded to the 12 decimals that mean something. */
static Point round_place(double longitude, double latitude)
{
    return place_normal(MODEL_BINARY,
                        &(Point){round_degrees(longitude), round_degrees(latitude), 0});
}

Point globe_mean(Model model, const Point *places, size_t count)
{
    /* Sums of integers do not depend on their order. */
    Int128 sum[3] = {0};
    const Point first = place_normal(model, places);
    bool one_place = true;
    for (size_t i = 0; i < count; i++) {
        const Point place = place_normal(model, &places[i]);
        const Vector direction = direction_of(&place);
        sum[0] += (int64_t)(direction.x * 0x1p62);
        sum[1] += (int64_t)(direction.y * 0x1p62);
        sum[2] += (int64_t)(direction.z * 0x1p62);
        one_place &= same_place(&place, &first);
    }
    if (one_place)
        return (Point){first.x, first.y, 0};
    const Point mean = direction_place((Vector){(double)sum[0], (double)sum[1], (double)sum[2]});
    return round_place(mean.x, mean.y);
}

/* The square of the tangent of half the angle. Both its parts are sums of squares, so it is precise
 * near the centre and near the antipode. */
double globe_distance_key(Model model, const Point *centre, const Point *place)
{
    const Point normal = place_normal(model, place);
    const Angle east = angle_of(round_degrees(fabs(degrees_east(centre->x, normal.x))) / 2);
    const Angle north = angle_of(round_degrees(fabs(normal.y - centre->y)) / 2);
    const double shrink = angle_of(centre->y).cos * angle_of(normal.y).cos;
    const double near = north.sin * north.sin + shrink * east.sin * east.sin;
    if (near <= 0.5)
        return near / (1 - near);
    const double middle = angle_of((normal.y + centre->y) / 2).sin;
    const double far = middle * middle + shrink * east.cos * east.cos;
    return fmax(1, (1 - far) / fmax(far, 0x1p-200));
}

double globe_perimeter(const Point *corners, size_t count)
{
    long double sum = 0;
    for (size_t i = 0; i < count && count > 1; i++)
        sum += geodesic_length(&corners[i], &corners[(i + 1) % count]);
    return (double)sum;
}

/* z - 1 for a unit vector, without cancellation. */
static double z_minus_one(Vector a)
{
    return a.z > 0 ? -(a.x * a.x + a.y * a.y) / (1 + a.z) : a.z - 1;
}

/* angle / sin(angle) - 1, without cancellation. */
static double arc_excess(double angle, double sine)
{
    const double square = angle * angle;
    if (angle > 0.02)
        return angle / sine - 1;
    return square * (1.0 / 6 + square * (7.0 / 360 + square * (31.0 / 15120)));
}

/* Twice a polygon's moment is the sum, over its edges, of the unit normal times the length: that is
 * (a x b)(1 + excess). Seen from within a small polygon, a x b is mostly (a.y - b.y, b.x - a.x, 0),
 * which sums to nothing and would drown the rest, so it is left out. */
static Vector edge_moment(Vector a, Vector b)
{
    const Vector normal = vector_cross(a, b);
    const Vector rest =
        vector_cross((Vector){a.x, a.y, z_minus_one(a)}, (Vector){b.x, b.y, z_minus_one(b)});
    return vector_mix(1, rest, arc_excess(direction_angle(a, b), vector_length(normal)), normal);
}

Point globe_centroid(Model model, const Point *corners, size_t count)
{
    const Point mean = globe_mean(model, corners, count);
    if (count < 3)
        return mean;
    const Horizon horizon = horizon_about(direction_at(0, mean.y), NORTH_POLE);
    Vector moment = {0};
    Vector last = {0};
    double radius = 0;
    for (size_t i = 0; i <= count; i++) {
        const Point corner = place_normal(model, &corners[i % count]);
        const Vector next =
            horizon_view(&horizon, direction_at(degrees_east(mean.x, corner.x), corner.y));
        if (i > 0)
            moment = vector_mix(1, moment, 1, edge_moment(last, next));
        radius = fmax(radius, hypot(next.x, next.y));
        last = next;
    }
    if (vector_length(moment) < 16 * LEAST_WIDTH * radius)
        return mean;
    const Point turned = direction_place(horizon_unview(&horizon, moment));
    return round_place(degrees_east(0, mean.x + turned.x), turned.y);
}
