#ifndef CHULL_SPACE_PEEL_H
#define CHULL_SPACE_PEEL_H

#include "hull/layers.h"
#include "plane/peel/peel.h"

/* Moves layer after layer from `points` to the empty `layers`, and leaves the rest in any order.
 * The listing has every copy, and no two points have the same index. */
void peel3(Solver *solver, const Algorithm *algorithm, const Listing *listing, PeelLimit limit,
           Point3List *points, Layers *layers);

#endif
