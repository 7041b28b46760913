/* The mean direction of places, and their nearness to it. */
#ifndef CHULL_GLOBE_MEAN_H
#define CHULL_GLOBE_MEAN_H

#include "globe/sphere.h"

/* A computed place in its normal spelling, rounded to the 12 decimals that mean something. */
Point globe_round_place(double longitude, double latitude);

/* For one or more places, whatever their order, and tidy. The mean of one place and
 * its copies is that place in its normal spelling. If the directions cancel it is 0, 0. */
Point globe_mean(Model model, const Point *places, size_t count);

/* A key that grows with the angle between a place and the centre. Copies get equal keys, as do
 * mirror images in the centre's meridian, places equally far along it, and places on one parallel
 * round a centre at a pole. */
double globe_distance_key(Model model, const Point *centre, const Point *place);

#endif
