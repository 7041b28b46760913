#include "globe/measures.h"

#include "globe/mean.h"

/* A polygon thinner than this, in radians, has its shape from rounding alone. */
#define LEAST_WIDTH 0x1p-50

double globe_perimeter(const Point *corners, size_t count)
{
    long double sum = 0;
    for (size_t i = 0; i < count && count > 1; i++)
        sum += geodesic_length(&corners[i], &corners[(i + 1) % count]);
    return (double)sum;
}

/* z - 1 for a unit vector, without cancellation. */
static double z_minus_one(Direction a)
{
    return a.z > 0 ? -(a.x * a.x + a.y * a.y) / (1 + a.z) : a.z - 1;
}

/* angle / sin(angle) - 1, likewise. */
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
static Direction edge_moment(Direction a, Direction b)
{
    const Direction normal = direction_cross(a, b);
    const Direction rest = direction_cross((Direction){a.x, a.y, z_minus_one(a)},
                                           (Direction){b.x, b.y, z_minus_one(b)});
    return direction_mix(1, rest, arc_excess(direction_angle(a, b), direction_length(normal)),
                         normal);
}

Point globe_centroid(Model model, const Point *corners, size_t count)
{
    const Point mean = globe_mean(model, corners, count);
    if (count < 3)
        return mean;
    const Horizon horizon = horizon_about(direction_at(0, mean.y), NORTH_POLE);
    Direction moment = {0};
    Direction last = {0};
    double radius = 0;
    for (size_t i = 0; i <= count; i++) {
        const Point corner = place_normal(model, &corners[i % count]);
        const Direction next =
            horizon_view(&horizon, direction_at(degrees_east(mean.x, corner.x), corner.y));
        if (i > 0)
            moment = direction_mix(1, moment, 1, edge_moment(last, next));
        radius = fmax(radius, hypot(next.x, next.y));
        last = next;
    }
    if (direction_length(moment) < 16 * LEAST_WIDTH * radius)
        return mean;
    const Point turned = direction_place(horizon_unview(&horizon, moment));
    return globe_round_place(degrees_east(0, mean.x + turned.x), turned.y);
}
