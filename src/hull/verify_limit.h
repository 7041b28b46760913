/* The check of a hull with a limit on its corners, which leaves points outside by design. */
#ifndef CHULL_HULL_VERIFY_LIMIT_H
#define CHULL_HULL_VERIFY_LIMIT_H

#include "hull/geometry.h"

/* Returns NULL if `listed` is few enough of the verified hull's corners, in the order of their own
 * verified hull, and if the limit took none away needlessly; or else what is wrong. */
const char *verify_limit(const Geometry *geometry, Model model, const Listing *listing,
                         const Cloud *points, const Cloud *listed);

#endif
