/* The area that two hulls on the globe share. */
#ifndef CHULL_GLOBE_INTERSECTION_H
#define CHULL_GLOBE_INTERSECTION_H

#include "geom/cloud.h"
#include "geom/exact.h"

/* The geodesic_area of the spherical polygon that both rings of corners hold, or 0 if they only
 * touch. The time is that of the sum of their counts. */
double globe_shared_area(Model model, const Cloud *a, const Cloud *b);

#endif
