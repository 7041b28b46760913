#ifndef CHULL_POLYTOPE_VERIFY_FACETS_H
#define CHULL_POLYTOPE_VERIFY_FACETS_H

#include "polytope/sites.h"

/* Whether these are all the facets of the sites, which are the corners of a hull, in the order that
 * a Polytope has them. Returns NULL, or what is wrong. */
const char *verify_facets(Sites *corners, const Faces *facets);

#endif
