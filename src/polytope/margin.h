/* The distance from a point inside a hull to the nearest of its facets' hyperplanes. Rough normals
 * pick the facets that may be nearest, and only those get exact ones. */
#ifndef CHULL_POLYTOPE_MARGIN_H
#define CHULL_POLYTOPE_MARGIN_H

#include "geom/exact.h"
#include "geom/polytope.h"

/* It serves one thread. What it keeps between queries changes no result. */
typedef struct MarginFinder MarginFinder;

/* The hull has its facets and is not flat. It must stay where it is. */
MarginFinder *margin_finder_new(ExactPool *pool, const Polytope *hull);
void margin_finder_free(MarginFinder *finder); /* or NULL */

/* For a query that is inside. The result is right to within DISTANCE_ERROR, and above 0. */
double margin_find(MarginFinder *finder, const double *query);

#endif
