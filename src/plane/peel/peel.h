#ifndef CHULL_PLANE_PEEL_PEEL_H
#define CHULL_PLANE_PEEL_PEEL_H

#include "plane/hull.h"

/* Moves layer after layer from `points` to the empty `layers`. The listing has every copy. */
void peel(Solver *solver, const Algorithm *algorithm, const Listing *listing, PeelLimit limit,
          PointList *points, Layers *layers);

#endif
