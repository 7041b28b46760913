/* The finishing step: an algorithm only finds some triangulation. What is a corner, what is a face,
 * the choice among copies, the boundary points and the order are all settled here. */
#ifndef CHULL_SPACE_FINISH_H
#define CHULL_SPACE_FINISH_H

#include "space/algorithms/builder.h"

/* Adds what is listed of a solid to `listed`, in no order. */
void finish_listing(Kernel *kernel, Build *build, const Listing *listing, Point3List *listed);

/* Fills the empty `hull`. */
void finish_solid(Kernel *kernel, Build *build, Polytope *hull);

/* Fills the empty `hull` from the ring of corners of points that fit in a plane. */
void finish_flat(const Point3 *points, size_t count, const IdList *ring, Polytope *hull);

#endif
