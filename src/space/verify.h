/* An independent check of results in space. Meshes, and the walks that find points in them, are
 * taken only as evidence: everything that they suggest is proved again by the predicates. */
#ifndef CHULL_SPACE_VERIFY_H
#define CHULL_SPACE_VERIFY_H

#include "geom/polytope.h"
#include "hull/layers.h"
#include "plane/hull.h"

/* Returns NULL, or what is wrong. No two points have the same index. It takes O(n log n),
 * and a walk for each point. Give it a kernel of their own if tests are being counted. */

/* Whether `layers`, with their polytopes, are the outermost layers of the points. A plain hull is
 * one layer. */
const char *verify_layers3(Kernel *kernel, const Listing *listing, const Point3List *points,
                           const Layers *layers);

/* Returns NULL if this is the canonical form of the hull of its own corners, or else what is wrong.
 * It shares only the predicates with the algorithms. O(h log h). */
const char *verify_shape(Kernel *kernel, const Polytope *hull);

#endif
