#ifndef CHULL_SPACE_VERIFY_SHAPE_H
#define CHULL_SPACE_VERIFY_SHAPE_H

#include "geom/polytope.h"
#include "geom/predicates.h"

/* Returns NULL if this is the canonical form of the hull of its own corners, or else what is wrong.
 * It shares only the predicates with the algorithms. O(h log h). */
const char *verify_shape(Kernel *kernel, const Polytope *hull);

#endif
