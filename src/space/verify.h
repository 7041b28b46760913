/* An independent check of results in space. Meshes, and the walks that find points in them, are
 * taken only as evidence: everything that they suggest is proved again by the predicates. */
#ifndef CHULL_SPACE_VERIFY_H
#define CHULL_SPACE_VERIFY_H

#include "plane/hull.h"

/* Returns NULL if `layers`, with their polytopes, are the outermost layers of the points, or else
 * what is wrong. A plain hull is one layer. No two points may have the same index. It takes a walk
 * for each point, and O(n log n) besides. Give it its own kernel if tests are being counted. */
const char *verify_layers3(Kernel *kernel, const Listing *listing, const Point3List *points,
                           const Layers *layers);

/* Returns NULL if `hull` is the canonical form of the hull of its own corners, or else what is
 * wrong. It shares only the predicates with the algorithms, and takes O(h log h). */
const char *verify_shape(Kernel *kernel, const Polytope *hull);

#endif
