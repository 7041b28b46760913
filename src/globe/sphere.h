/* Places and directions. A place is a Point whose x is a longitude within 360 degrees of 0 and
 * whose y is a latitude. A direction is a Vector whose z points to the north pole, and whose x to
 * longitude 0. */
#ifndef CHULL_GLOBE_SPHERE_H
#define CHULL_GLOBE_SPHERE_H

#include <math.h>

#include "geom/exact.h"
#include "geom/vector.h"

#define DEGREE (M_PI / 180)

typedef struct {
    double sin, cos;
} Angle;

/* Exact at the multiples of 90, and as precise next to them as next to 0. */
Angle angle_of(double degrees);

/* The canonical form of a place: -180 < x <= 180, and x = 0 at a pole. Under the decimal model
 * 350.1 becomes the very double that -9.9 is read as. */
Point place_normal(Model model, const Point *place);

/* How far east `to` is of `from`, from -180 to 180. */
double degrees_east(double from, double to);

Vector direction_at(double longitude, double latitude);

/* The direction need not be a unit vector. */
Point direction_place(Vector direction);

/* The latitude at `longitude` of the arc from `west` to `east`, under 180 degrees to the east. */
double arc_latitude(const Point *west, const Point *east, double longitude);

/* No arc over `width` < 180 degrees of longitude rises above this, if its ends are at `latitude` or
 * below. */
double arc_highest_latitude(double latitude, double width);

static inline bool place_is_pole(const Point *place)
{
    return fabs(place->y) == 90;
}

static inline Vector direction_of(const Point *place)
{
    return direction_at(place->x, place->y);
}

/* Zero stays zero. */
static inline Vector direction_unit(Vector a)
{
    const double length = vector_length(a);
    return length > 0 ? (Vector){a.x / length, a.y / length, a.z / length} : a;
}

/* In radians. */
static inline double direction_angle(Vector a, Vector b)
{
    return atan2(vector_length(vector_cross(a, b)), vector_dot(a, b));
}

/* A right-handed orthonormal frame, as of an observer standing on the globe. */
typedef struct {
    Vector east, north, up;
} Horizon;

/* The frame with this unit `up`, whose north points towards the coordinate axis `axis`. */
Horizon horizon_about(Vector up, Vector axis);

/* The parts of a direction to the east, to the north and upward. */
static inline Vector horizon_view(const Horizon *horizon, Vector a)
{
    return (Vector){vector_dot(a, horizon->east), vector_dot(a, horizon->north),
                    vector_dot(a, horizon->up)};
}

static inline Vector horizon_unview(const Horizon *horizon, Vector seen)
{
    return vector_mix(1, vector_mix(seen.x, horizon->east, seen.y, horizon->north), seen.z,
                      horizon->up);
}

#define NORTH_POLE ((Vector){0, 0, 1})

#endif
