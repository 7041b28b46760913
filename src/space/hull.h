/* One hull in space, by any algorithm, listed the same way for all of them.
 *
 * An algorithm is named by the plane's, which also serves for flat input. A listing's tolerance is
 * not used, and the solver must have no trace. There must be at least one point. 2^31 points at
 * once, or 2^29 corners, count as running out of memory. */
#ifndef CHULL_SPACE_HULL_H
#define CHULL_SPACE_HULL_H

#include "geom/polytope.h"
#include "geom/sieve3.h"
#include "plane/hull.h"

/* True of auto, bell, quick and jarvis. */
bool works_in_space(const Algorithm *algorithm);

/* Adds the hull's corners, or all its boundary, to `listed`, in index order. Returns how many
 * dimensions the points take up. */
size_t hull3_list(Solver *solver, const Algorithm *algorithm, const Listing *listing,
                  const Point3 *points, size_t count, Point3List *listed);

/* hull3_list by auto, which also rebuilds `filter` inside the hull with side x side boxes at most.
 */
void hull3_list_and_filter(Solver *solver, const Listing *listing, const Point3 *points,
                           size_t count, Point3List *listed, GridFilter *filter, size_t side);

/* The hull with its faces. Given what was listed of a hull or a layer, auto gives that one's. */
Polyhedron hull3_polyhedron(Solver *solver, const Algorithm *algorithm, const Point3 *points,
                            size_t count);

#endif
