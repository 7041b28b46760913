/* The size of what two hulls share, in any dimension: an area in the plane, and else a volume. */
#ifndef CHULL_OVERLAP_INTERSECTION_H
#define CHULL_OVERLAP_INTERSECTION_H

#include "geom/polytope.h"
#include "hull/algorithm.h"
#include "polytope/basis.h"

/* A hull, whose facets are found when they are first needed and kept for its other pairs. Start
 * from `{.corners = view}`. */
typedef struct {
    Cloud corners;
    Polytope hull;
    bool has_facets;
    size_t count; /* of halfspaces; a flat hull has none */
    mpz_ptr rows; /* as in polytope/halfspaces.h */
    int32_t unit;
} Body;

void body_free(Body *body);

/* The size is exactly 0 if the two only touch or if either is flat. Otherwise it is right to 1 part
 * in 10^10. Returns false if there are too many facets. The solver's model must not change
 * while a body lasts. */
bool intersection_size(Solver *solver, Body *a, Body *b, double *size);

#endif
