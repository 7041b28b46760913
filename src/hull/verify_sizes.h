/* The check of areas and volumes, in any dimension. It shares no formula and no rounding with the
 * code that finds them, and works in whole numbers. */
#ifndef CHULL_HULL_VERIFY_SIZES_H
#define CHULL_HULL_VERIFY_SIZES_H

#include "geom/exact.h"
#include "geom/polytope.h"

#define WRONG_SIZE "a size is wrong"

/* Each face is a simplex of the hull's boundary, or in space a polygon. Returns NULL if `inside` is
 * the double nearest to the hull's content, and `boundary` is within four last places of its
 * boundary's; or else what is wrong. Either may be NULL. */
const char *verify_sizes(Model model, const Cloud *corners, const Faces *faces,
                         const double *inside, const double *boundary);

#endif
