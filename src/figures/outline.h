/* A polygon's shape for programs that compute in doubles. */
#ifndef CHULL_FIGURES_OUTLINE_H
#define CHULL_FIGURES_OUTLINE_H

#include "figures/domain.h"

/* Gives one part, of distinct places of the hull. A polygon is made simple and anticlockwise under
 * the binary model too, so a sliver may lose corners or become a line. */
Derivation derive_outline;

#endif
