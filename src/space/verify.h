/* An independent check of results in space. Meshes, and the walks that find points in them, are
 * taken only as evidence: everything that they suggest is proved again by the predicates. */
#ifndef CHULL_SPACE_VERIFY_H
#define CHULL_SPACE_VERIFY_H

#include "hull/verify.h"

/* A Geometry's check_layer. It takes a walk for each point. */
const char *verify_polyhedron(Kernel *kernel, Claim *claim);

/* Returns NULL if `hull` is the canonical form of the hull of its own corners, or else what is
 * wrong. It shares only the predicates with the algorithms, and takes O(h log h). */
const char *verify_shape(Kernel *kernel, const Polytope *hull);

#endif
