/* Peeling in O(n log n) whatever the points, with a tree for each chain of the hull. */
#ifndef CHULL_PLANE_PEEL_TREES_H
#define CHULL_PLANE_PEEL_TREES_H

#include "plane/peel/peeling.h"

#define TREES_MOST_PLACES UINT32_MAX

PeelMethod trees_peel;

#endif
