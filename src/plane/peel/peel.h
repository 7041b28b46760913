#ifndef CHULL_PLANE_PEEL_PEEL_H
#define CHULL_PLANE_PEEL_PEEL_H

#include "hull/layers.h"
#include "plane/hull.h"

/* Peeling stops before a layer that would break either limit. */
typedef struct {
    uint64_t most_layers, most_points;
} PeelLimit;

/* Moves layer after layer from `points` to the empty `layers`. The listing has every copy. */
void peel(Solver *solver, const Algorithm *algorithm, const Listing *listing, PeelLimit limit,
          PointList *points, Layers *layers);

#endif
