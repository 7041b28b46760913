/* A separate check of results in any dimension. It tests the answer against the definitions, and
 * shares only the exact tests with the code that found it: the side of a hyperplane, and whether a
 * point is in the hull of others. */
#ifndef CHULL_POLYTOPE_VERIFY_H
#define CHULL_POLYTOPE_VERIFY_H

#include "hull/verify.h"
#include "polytope/sites.h"

/* A Geometry's check_layer. Its time grows as the corners times the points and facets. */
const char *polytope_verify(Kernel *kernel, Claim *claim);

/* Its check_sizes, of those that the search wanted. The boundary is cut into simplices afresh, by
 * the solver's code but from the corners alone. */
const char *polytope_verify_sizes(Kernel *kernel, const Search *search, const Layers *layers,
                                  size_t layer);

/* Whether these are all the facets of the sites, which are the corners of a hull, in the order that
 * a Polytope has them. Returns NULL, or what is wrong. */
const char *verify_facets(Sites *corners, const Faces *facets);

#endif
