/* The authalic latitude maps the ellipsoid onto a sphere and keeps areas. There the hull is nearly
 * a spherical polygon: a geodesic's image has a curvature below the squared eccentricity. */
#include "globe/verify.h"

#include "globe/geodesic.h"
#include "hull/verify_sizes.h"

#define E2 EARTH_E2
#define ROUNDING 0x1p-47

/* Snyder (1987), 3-18. */
static Vector authalic(const Point *place)
{
    const double twice = 2 * place->y * DEGREE;
    const double shift = -E2 * (1.0 / 3 + E2 * (31.0 / 180 + E2 * 59 / 560)) * sin(twice) +
                         E2 * E2 * (17.0 / 360 + E2 * 61 / 1260) * sin(2 * twice) -
                         E2 * E2 * E2 * 383 / 45360 * sin(3 * twice);
    return direction_at(place->x, place->y + shift / DEGREE);
}

const char *verify_globe_area(const Point *corners, size_t count, double area)
{
    const Vector a = authalic(corners);
    double sum = 0;
    double slack = 0;
    for (size_t i = 0; i < count && count > 2; i++) {
        const Point *next = &corners[(i + 1) % count];
        const Vector b = authalic(&corners[i]);
        const Vector c = authalic(next);
        const Vector ab = vector_from(a, b);
        const Vector ac = vector_from(a, c);
        /* The tangent of half the triangle's area (Eriksson 1990). */
        const double above = vector_dot(a, vector_cross(ab, ac));
        const double below = 1 + vector_dot(a, b) + vector_dot(b, c) + vector_dot(c, a);
        sum += 2 * atan2(above, below);
        /* The sliver between the edge and an arc of that curvature, and both methods' rounding. */
        const double edge = direction_angle(b, c);
        slack += E2 * (2 * tan(edge / 2) - edge) * 2 +
                 ROUNDING * ((vector_length(ab) + vector_length(ac)) / hypot(above, below) +
                             fabs(degrees_east(corners[i].x, next->x)) * DEGREE);
    }
    const double squared_radius =
        EARTH_RADIUS * EARTH_RADIUS * (1 - E2 * (1.0 / 3 + E2 * (1.0 / 15 + E2 / 35)));
    const double series_error = 1e-8 * fabs(sum);
    return fabs(area / squared_radius - fabs(sum)) <= slack + series_error ? NULL : WRONG_SIZE;
}
