/* A guess at how many sites are corners, by which a hull that is far too large is given up early.
 * No answer rests on it. */
#ifndef CHULL_POLYTOPE_FORECAST_H
#define CHULL_POLYTOPE_FORECAST_H

#include "polytope/sites.h"

/* The share of these sites that are plainly corners, from a sample. It errs on the low side, and
 * takes about as long as making `effort` simplices would, at most. */
double share_of_corners(const Sites *sites, Face ids, size_t effort);

#endif
