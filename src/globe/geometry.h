#ifndef CHULL_GLOBE_GEOMETRY_H
#define CHULL_GLOBE_GEOMETRY_H

#include "hull/geometry.h"

/* Points are longitudes and latitudes in degrees. */
extern const Geometry globe_geometry;

#endif
