/* Peeling without looking at every point for every layer. */
#ifndef CHULL_PLANE_PEEL_SHELLS_H
#define CHULL_PLANE_PEEL_SHELLS_H

#include "plane/peel/peeling.h"

/* The quickest method on most points, whose indices must be their positions. It gives up, without
 * `stopped`, once its work is over O(n) plus O(log n) for each place peeled. */
PeelMethod shells_peel;

#endif
