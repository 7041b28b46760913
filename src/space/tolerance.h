/* What a tolerance does to the boundary of a hull in space. */
#ifndef CHULL_SPACE_TOLERANCE_H
#define CHULL_SPACE_TOLERANCE_H

#include "space/hull.h"

/* hull3_find, for the points within a distance of the boundary. The filter holds none of them. */
size_t tolerance3_boundary(Solver *solver, const Algorithm *algorithm, double distance,
                           const Point3 *points, size_t count, Hull3Results results);

#endif
