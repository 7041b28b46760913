/* A map projection for pictures of the globe. Its coordinates are about degrees, with y up, and
 * are what view_fit and view_point take. */
#ifndef CHULL_OUTPUT_GLOBE_MAP_H
#define CHULL_OUTPUT_GLOBE_MAP_H

#include "globe/sphere.h"
#include "hull/layers.h"

/* Places that fit in a hemisphere get the azimuthal equidistant projection about the centre of
 * their smallest cap. Others get the whole world, with longitude and latitude as x and y. */
typedef struct {
    Model model;
    bool world;
    Point centre;
    Horizon horizon;
} Map;

/* For the places of all the sets together, of which there may be none. */
Map map_around(Model model, const Point *places, size_t count);

/* Projects a place, and keeps its index. */
Point map_point(const Map *map, const Point *place);

/* The place at a point of the map, or the nearest to it if that is off the globe. */
Point map_place(const Map *map, const Point *point);

/* The closed paths, one or two, that draw the hull with these corners. Their edges curve, so a view
 * must make room for them as well as for the points. The caller frees them. */
Layers map_outline(const Map *map, const Point *corners, size_t count);

#endif
