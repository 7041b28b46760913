/* The greatest distance between corners, in three or more dimensions. */
#ifndef CHULL_POLYTOPE_DIAMETER_H
#define CHULL_POLYTOPE_DIAMETER_H

#include "geom/cloud.h"
#include "geom/exact.h"

/* Of one or more points. It is the exact one rounded once, and may overflow to infinity. */
double diameter_of(ExactPool *pool, const Cloud *corners);

#endif
