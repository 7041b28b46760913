/* The least distance between two parallel planes that hold a hull in space. */
#ifndef CHULL_POLYTOPE_WIDTH_H
#define CHULL_POLYTOPE_WIDTH_H

#include "geom/exact.h"
#include "geom/polytope.h"

/* To 1 part in 10^9, and the same for any order of the corners. It is 0 if the hull is flat. */
double width_of(ExactPool *pool, const Polytope *hull);

#endif
