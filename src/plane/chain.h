/* Andrew's monotone chain (1979), which is how the auto algorithm finds a hull. */
#ifndef CHULL_PLANE_CHAIN_H
#define CHULL_PLANE_CHAIN_H

#include "geom/predicates.h"

/* Sets `ring` to the corners of one or more sorted, distinct places, anticlockwise from the
 * smallest; with `boundary`, to every place on the boundary. Places on one line are listed once. */
void chain_ring(Kernel *kernel, const Point *places, size_t count, bool boundary, PointList *ring);

/* The same, but quicker where few places are listed. `error` is estimate_error_within their box. */
void chain_ring_within(Kernel *kernel, const Point *places, size_t count, bool boundary,
                       double error, PointList *ring);

#endif
