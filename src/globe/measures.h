/* Sizes and centres of a hull on the globe, from its one or more corners in order. Sizes are
 * geodesic, on WGS 84, in metres. The area is geodesic_area. */
#ifndef CHULL_GLOBE_MEASURES_H
#define CHULL_GLOBE_MEASURES_H

#include "geom/cloud.h"
#include "globe/geodesic.h"

/* A segment's perimeter is twice its length. */
double globe_perimeter(const Point *corners, size_t count);

/* The greatest length between two corners, to 1 part in 10^11. It adds the number of geodesics that
 * it measured to `*work`, unless that is NULL: O(h) of them even if the corners lie on a circle. */
double globe_diameter(const Point *corners, size_t count, uint64_t *work);

/* The geodesic_area of the spherical polygon that both rings of corners hold, or 0 if they only
 * touch. The time is that of the sum of their counts. */
double globe_shared_area(Model model, const Cloud *a, const Cloud *b);

/* The direction of the spherical polygon's centre of mass; a segment's midpoint. Its longitude is
 * within 180 degrees of 0. */
Point globe_centroid(Model model, const Point *corners, size_t count);

/* The mean direction of one or more places, whatever their order, to 12 decimals. The mean of one
 * place and its copies is that place as place_normal gives it. If the directions cancel it is 0,
 * 0. */
Point globe_mean(Model model, const Point *places, size_t count);

/* A key that grows with the angle between a place and the centre. Copies get equal keys, as do
 * mirror images in the centre's meridian, places equally far along it, and places on one parallel
 * round a centre at a pole. */
double globe_distance_key(Model model, const Point *centre, const Point *place);

#endif
