/* The check of an area on the globe. Hulls are checked on their charts, by the plane's code. */
#ifndef CHULL_GLOBE_VERIFY_H
#define CHULL_GLOBE_VERIFY_H

#include "globe/sphere.h"

/* Returns NULL if the area, in square metres, can be that of these one or more corners, or else
 * what is wrong. It finds no geodesic, so it allows each edge of length L about L^3 / 6,000,000 km.
 */
const char *verify_globe_area(const Point *corners, size_t count, double area);

#endif
