/* Where points are with respect to a hull that is given by its corners. */
#ifndef CHULL_POLYTOPE_LOCATE_H
#define CHULL_POLYTOPE_LOCATE_H

#include "polytope/program.h"

/* It must stay where it is, as must the corners. */
typedef struct {
    Sites sites;
    LinearProgram program;
    bool may_use_facets; /* off at the start, as a check must not lean on the code that it checks */
    size_t slow_queries;

    /* In few dimensions, once the slow queries have cost as much as these do: the normals of the
     * boundary's simplices, from the nearest to the sites' mean. */
    Panel normals;
    double *clearances; /* for each block: the square of a radius that it and the later ones miss */
    double error;       /* of any height */
} PolytopeLocator;

void polytope_locator_start(PolytopeLocator *locator, Kernel *kernel, const Cloud *corners);
void polytope_locator_free(PolytopeLocator *locator);

/* By the facets alone, for a hull that is not flat. ON_BOUNDARY leaves it to a slower method. */
Location polytope_estimate(PolytopeLocator *locator, const double *at);

/* All of a flat hull is boundary. */
Location polytope_locate(PolytopeLocator *locator, const double *at, LocationWanted question);

#endif
