/* A few points that are far from the rest, as a code for a missing value is. An affine frame that
 * holds them presses the rest flat against a facet, where rounded tests decide nothing. */
#ifndef CHULL_POLYTOPE_OUTLIERS_H
#define CHULL_POLYTOPE_OUTLIERS_H

#include "polytope/sites.h"

/* Moves any outliers to the end, and counts the other points. */
size_t outliers_to_end(Cloud *points);

/* If there are outliers, draws them in by a projective map, which keeps corners and the boundary.
 * From then on the working coordinates serve only for linear programs about the sites themselves.
 */
void outliers_draw_in(Sites *sites);

#endif
