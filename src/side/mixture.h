/* A side of points whose coordinates but the last are amounts, which count only as shares of their
 * total. */
#ifndef CHULL_SIDE_MIXTURE_H
#define CHULL_SIDE_MIXTURE_H

#include "side/side.h"

/* As side_find, but it lists in index order, gives no polytope and picks the geometry itself. With
 * `gaps`, each point's last coordinate is replaced. No amount may be negative, and no total 0. */
const char *mixture_find(const SideSearch *request, Cloud *points, bool gaps, Layers *layers);

#endif
