/* Where points are with respect to a hull that is given by its corners. */
#ifndef CHULL_POLYTOPE_LOCATE_H
#define CHULL_POLYTOPE_LOCATE_H

#include "polytope/program.h"

/* It must stay where it is, as must the corners. */
typedef struct {
    Sites sites;
    LinearProgram program;
} PolytopeLocator;

void polytope_locator_start(PolytopeLocator *locator, Kernel *kernel, const Cloud *corners);
void polytope_locator_free(PolytopeLocator *locator);

/* All of a flat hull is boundary. */
Location polytope_locate(PolytopeLocator *locator, const double *at, LocationWanted question);

#endif
