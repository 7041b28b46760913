/* An independent check of results in space. Meshes, and the walks that find points in them, are
 * taken only as evidence: everything that they suggest is proved again by the predicates. */
#ifndef CHULL_SPACE_VERIFY_H
#define CHULL_SPACE_VERIFY_H

#include "geom/polytope.h"
#include "plane/hull.h"
#include "space/layers3.h"

/* Each returns NULL, or what is wrong. No two points have the same index. They take O(n log n),
 * and a walk for each point. Give them a kernel of their own if tests are being counted. */

/* Whether `hull` is the canonical hull of the points. */
const char *verify_polyhedron(Kernel *kernel, const Polyhedron *hull, const Point3 *points,
                              size_t count);

/* Whether `layers` are the outermost layers of the points. A plain hull is one layer. */
const char *verify_layers3(Kernel *kernel, const Listing *listing, const Point3List *points,
                           const Layers3 *layers);

#endif
