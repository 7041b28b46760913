#ifndef CHULL_SPACE_GEOMETRY_H
#define CHULL_SPACE_GEOMETRY_H

#include "hull/geometry.h"

extern const Geometry space_geometry;

#endif
