/* Seeded places, and slow hulls of them by the definition. It uses no projection and shares no
 * arithmetic with src/. Places must be in general position. */
#ifndef CHULL_TESTS_SUPPORT_SPHERE_H
#define CHULL_TESTS_SUPPORT_SPHERE_H

#include "hull/layers.h"
#include "plane/hull.h"

double between(uint64_t *seed, double low, double high);

/* The place `angle` degrees from the centre, `way` degrees anticlockwise from east. */
Point sphere_step(Point centre, double angle, double way);

/* Places within `radius` degrees of the centre, indexed from 0. One seed gives one figure, turned
 * to wherever the centre is. */
PointList sphere_scatter(Point centre, double radius, size_t count, uint64_t seed);

/* Anywhere, but often at a pole, near one, or on 180. */
Point sphere_centre(uint64_t *seed);

/* The sine of the angle by which c is left of the great circle from a to b. */
double sphere_side(const Point *a, const Point *b, const Point *c);

/* The corners of every layer, each from its proper start. None if no hemisphere holds them. */
Layers sphere_layers(const PointList *places);

/* Whether two rings of three or more corners share a place. */
bool sphere_rings_meet(const PointList *a, const PointList *b);
bool sphere_ring_holds(const PointList *ring, const Point *place);

/* What the program lists, with its check: the outer `most` layers, or for 0 the plain hull. None if
 * no hemisphere holds the places. */
Layers charted_layers(const Algorithm *algorithm, Listing listing, const PointList *places,
                      uint64_t most);
PointList charted_corners(const PointList *places);

/* From "lon lat, lon lat, ...", indexed from 1. */
PointList places_from(const char *text);

#endif
