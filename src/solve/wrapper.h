/* A small polygon or polyhedron with few corners round a set, in floating point. */
#ifndef CHULL_SOLVE_WRAPPER_H
#define CHULL_SOLVE_WRAPPER_H

#include "geom/point3.h"

/* At most `most` points whose hull holds the set, but for rounding errors. The set must be round
 * (space/normalisation.h) in its first 2 or 3 `axes`, with z = 0 if 2. It is reordered. */
Point3List wrapper_find(Point3List *points, size_t axes, size_t most);

#endif
