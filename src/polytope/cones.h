/* Sums over the cones from the sites' centre to the simplices of a triangulation, in double-double
 * arithmetic. No term is negative, so nothing cancels. */
#ifndef CHULL_POLYTOPE_CONES_H
#define CHULL_POLYTOPE_CONES_H

#include "geom/double_double.h"
#include "polytope/triangulation.h"

typedef struct {
    DoubleDouble determinants; /* the sum of their sizes */
    double error;              /* of that sum */
    /* The sum of each determinant's size times the length of M a, where a is the vector whose dot
     * product with each of the cone's edges is 1. */
    DoubleDouble areas;
} ConeSums;

/* `edges` has a vector from the centre for each site that is a vertex, each entry within
 * 2^-100 (1 + its size) of the true one. `metric` is M, by rows, or NULL if no areas are wanted. */
ConeSums cones_sum(const Triangulation *triangulation, const DoubleDouble *edges,
                   const DoubleDouble *metric, size_t threads);

#endif
