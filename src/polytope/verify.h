/* A separate check of results in any dimension. It tests the answer against the definitions, and
 * shares only the exact tests with the code that found it: the side of a hyperplane, and whether a
 * point is in the hull of others. */
#ifndef CHULL_POLYTOPE_VERIFY_H
#define CHULL_POLYTOPE_VERIFY_H

#include "hull/geometry.h"
#include "polytope/sites.h"

/* Whether `layers`, with their polytopes, are the outermost layers of the points, no two of which
 * have the same index. A plain hull is one layer. Returns NULL, or what is wrong. The time for a
 * layer grows as its corners times the points and facets. */
const char *polytope_verify(const Kernel *like, const Listing *listing, bool with_faces,
                            const Cloud *points, const Layers *layers);

/* Whether a verified hull has the area and volume that were `wanted` of it. The boundary is cut
 * into simplices afresh, by the solver's code but from the corners alone. */
const char *polytope_verify_sizes(Model model, unsigned wanted, const Polytope *hull);

/* Whether these are all the facets of the sites, which are the corners of a hull, in the order that
 * a Polytope has them. Returns NULL, or what is wrong. */
const char *verify_facets(Sites *corners, const Faces *facets);

#endif
