#include "globe/sphere.h"

Angle angle_of(double degrees)
{
    const int32_t quarters = (int32_t)(degrees * (1.0 / 90) + copysign(0.5, degrees));
    const double rest = (degrees - 90.0 * quarters) * DEGREE;
    const double sine = sin(rest);
    const double cosine = cos(rest);
    const Angle turned[] = {
        {sine, cosine}, {cosine, 0 - sine}, {0 - sine, -cosine}, {-cosine, sine}};
    return turned[(uint32_t)quarters % 4];
}

/* 360 - degrees, for 180 < degrees <= 360. That has at most 14 decimals, so all fits in 64 bits. */
static double rest_of_circle(Model model, double degrees)
{
    double rest = 360 - degrees;
    if (model == MODEL_BINARY || degrees == floor(degrees))
        return rest;
    const Decimal typed = decimal_of(degrees);
    uint64_t circle = 360;
    for (int32_t place = typed.exponent; place < 0; place++)
        circle *= 10;
    return decimal_round(circle - typed.digits, typed.exponent, &rest) ? rest : 360 - degrees;
}

Point place_normal(Model model, const Point *place)
{
    double longitude = place_is_pole(place) ? 0 : place->x;
    if (longitude > 180)
        longitude = -rest_of_circle(model, longitude);
    else if (longitude < -180)
        longitude = rest_of_circle(model, -longitude);
    return (Point){longitude == -180 ? 180 : longitude + 0, place->y + 0, place->index};
}

/* Whole circles are taken off before the subtraction, which is then exact for near neighbours. */
double degrees_east(double from, double to)
{
    while (to - from > 180) {
        to -= 180;
        from += 180;
    }
    while (to - from < -180) {
        to += 180;
        from -= 180;
    }
    return to - from;
}

Vector direction_at(double longitude, double latitude)
{
    const Angle round = angle_of(longitude);
    const Angle up = angle_of(latitude);
    return (Vector){up.cos * round.cos, up.cos * round.sin, up.sin};
}

Point direction_place(Vector direction)
{
    return (Point){atan2(direction.y + 0, direction.x + 0) / DEGREE,
                   atan2(direction.z + 0, hypot(direction.x, direction.y)) / DEGREE, 0};
}

/* Along a great circle the tangent of the latitude is a sinusoid in the longitude. */
double arc_latitude(const Point *west, const Point *east, double longitude)
{
    if (longitude == west->x || longitude == east->x)
        return longitude == west->x ? west->y : east->y;
    if (place_is_pole(west) && west->y == east->y)
        return west->y;
    const Angle a = angle_of(west->y);
    const Angle b = angle_of(east->y);
    const double rise = a.sin * b.cos * angle_of(degrees_east(longitude, east->x)).sin +
                        b.sin * a.cos * angle_of(degrees_east(west->x, longitude)).sin;
    return atan2(rise + 0, a.cos * b.cos * angle_of(degrees_east(west->x, east->x)).sin) / DEGREE;
}

double arc_highest_latitude(double latitude, double width)
{
    if (latitude <= 0)
        return latitude;
    const Angle end = angle_of(latitude);
    return atan2(end.sin, end.cos * angle_of(width / 2).cos) / DEGREE;
}

Horizon horizon_about(Vector up, Vector axis)
{
    Vector east = vector_cross(axis, up);
    if (vector_length(east) < 0x1p-100)
        east = (Vector){axis.y, axis.z, axis.x};
    east = direction_unit(east);
    return (Horizon){east, vector_cross(up, east), up};
}
