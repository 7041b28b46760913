/* Places and directions. A place is a Point whose x is a longitude within 360 degrees of 0 and
 * whose y is a latitude. */
#ifndef CHULL_GLOBE_SPHERE_H
#define CHULL_GLOBE_SPHERE_H

#include <math.h>

#include "geom/exact.h"

#define DEGREE (M_PI / 180)

/* z points to the north pole, and x to longitude 0. */
typedef struct {
    double x, y, z;
} Direction;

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

Direction direction_at(double longitude, double latitude);

/* The direction need not be a unit vector. */
Point direction_place(Direction direction);

/* The latitude at `longitude` of the arc from `west` to `east`, under 180 degrees to the east. */
double arc_latitude(const Point *west, const Point *east, double longitude);

/* No arc over `width` < 180 degrees of longitude rises above this, if its ends are at `latitude` or
 * below. */
double arc_highest_latitude(double latitude, double width);

static inline bool place_is_pole(const Point *place)
{
    return fabs(place->y) == 90;
}

static inline Direction direction_of(const Point *place)
{
    return direction_at(place->x, place->y);
}

static inline double direction_dot(Direction a, Direction b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Direction direction_cross(Direction a, Direction b)
{
    return (Direction){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* s a + t b */
static inline Direction direction_mix(double s, Direction a, double t, Direction b)
{
    return (Direction){s * a.x + t * b.x, s * a.y + t * b.y, s * a.z + t * b.z};
}

static inline double direction_length(Direction a)
{
    return sqrt(direction_dot(a, a));
}

/* Zero stays zero. */
static inline Direction direction_unit(Direction a)
{
    const double length = direction_length(a);
    return length > 0 ? (Direction){a.x / length, a.y / length, a.z / length} : a;
}

/* In radians. */
static inline double direction_angle(Direction a, Direction b)
{
    return atan2(direction_length(direction_cross(a, b)), direction_dot(a, b));
}

/* A right-handed orthonormal frame, as of an observer standing on the globe. */
typedef struct {
    Direction east, north, up;
} Horizon;

/* The frame with this unit `up`, whose north points towards the coordinate axis `axis`. */
Horizon horizon_about(Direction up, Direction axis);

/* The parts of a direction to the east, to the north and upward. */
static inline Direction horizon_view(const Horizon *horizon, Direction a)
{
    return (Direction){direction_dot(a, horizon->east), direction_dot(a, horizon->north),
                       direction_dot(a, horizon->up)};
}

static inline Direction horizon_unview(const Horizon *horizon, Direction seen)
{
    return direction_mix(1, direction_mix(seen.x, horizon->east, seen.y, horizon->north), seen.z,
                         horizon->up);
}

#define NORTH_POLE ((Direction){0, 0, 1})

#endif
