/* An independent check of a result. It shares only geom's predicates with the algorithms. */
#ifndef CHULL_PLANE_VERIFY_H
#define CHULL_PLANE_VERIFY_H

#include "hull/layers.h"
#include "plane/hull.h"

/* Returns NULL if `layers` are the outermost layers of `points`, or else what is wrong. It takes
 * O(n log h), except that corners peeled with a tolerance do not nest and take that for each layer.
 */
const char *verify_layers(Kernel *kernel, const Listing *listing, const PointList *points,
                          const Layers *layers);

#endif
