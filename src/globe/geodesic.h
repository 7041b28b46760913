/* Shortest paths on the WGS 84 ellipsoid. */
#ifndef CHULL_GLOBE_GEODESIC_H
#define CHULL_GLOBE_GEODESIC_H

#include "globe/sphere.h"

#define LONG_PI 3.14159265358979323846264338327950288L

#define LONG_DEGREE (LONG_PI / 180)
#define EARTH_RADIUS 6378137.0 /* at the equator, in metres */
#define EARTH_FLATTENING (1 / 298.257223563)
#define EARTH_E2 (EARTH_FLATTENING * (2 - EARTH_FLATTENING)) /* the squared eccentricity */
#define EARTH_POLAR_RADIUS (EARTH_RADIUS * (1 - EARTH_FLATTENING))

/* No radius of curvature is greater, so no radian of longitude and latitude is longer. */
#define EARTH_LONGEST_RADIAN (EARTH_RADIUS / (1 - EARTH_FLATTENING))

/* In metres, to within a few nanometres, for any two places. */
double geodesic_length(const Point *from, const Point *to);

/* In square metres, of the smaller part of the globe that a ring of geodesics bounds. */
double geodesic_area(const Point *ring, size_t count);

#endif
