/* A side of points whose coordinates but the last are amounts, which count only as shares of their
 * total. */
#ifndef CHULL_SIDE_MIXTURE_H
#define CHULL_SIDE_MIXTURE_H

#include "side/side.h"

/* As side_find, but it lists in index order, gives no polytope and picks the geometry itself. No
 * amount may be negative, and no total 0. The points are sorted by index, and any gaps are theirs.
 */
Fault mixture_find(Solver *solver, const Task *task, Cloud *points, double *gaps, Layers *layers);

#endif
