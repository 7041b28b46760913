#ifndef CHULL_POLYTOPE_ELLIPSOID_H
#define CHULL_POLYTOPE_ELLIPSOID_H

#include "geom/interior_filter.h"
#include "polytope/triangulation.h"

/* Rebuilds the filter inside the triangulation. It is left empty if the sites are too thin for a
 * frame of their own. */
void ellipsoid_filter_build(EllipsoidFilter *filter, const Triangulation *triangulation);

#endif
