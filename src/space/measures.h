/* Sizes and centres in space. Each is worked out exactly and rounded once, except the area, which
 * sums faces rounded in that way. Results may overflow to infinity. */
#ifndef CHULL_SPACE_MEASURES_H
#define CHULL_SPACE_MEASURES_H

#include "geom/polytope.h"
#include "geom/predicates.h"

/* Both sides of a polygon count. */
double measure3_area(Kernel *kernel, const Polytope *hull);

double measure3_volume(Kernel *kernel, const Polytope *hull);

/* The centroid of the solid, polygon, segment or place. */
Point3 measure3_centroid(Kernel *kernel, const Polytope *hull);

/* A new array of the faces' outward unit normals, good to eight places at any scale. */
Point3 *measure3_normals(Kernel *kernel, const Polytope *hull);

#endif
