/* The direction that long, thin facets share, as those of a cylinder do. */
#ifndef CHULL_SPACE_DOMINANT_AXIS_H
#define CHULL_SPACE_DOMINANT_AXIS_H

#include "space/surface.h"

/* Returns false if few facets agree on one. It is a guess from a sample, to decide only speed. */
bool surface_dominant_axis(const Surface *surface, Point3 *direction);

#endif
