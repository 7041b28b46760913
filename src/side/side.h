/* One side of a hull: what is seen from below, or from above, along the last axis. Its corners are
 * those of the plain hull that lie on it, so whatever prunes for a plain hull prunes for a side. */
#ifndef CHULL_SIDE_SIDE_H
#define CHULL_SIDE_SIDE_H

#include "hull/task.h"

/* How far a point is from a side, along the last axis. */
typedef struct {
    double size;  /* the nearest double; NaN where the side does not reach */
    bool is_zero; /* a gap that is not may still round to 0 */
} Gap;

/* Of a corner, in the weighted mean that is the side's point. */
typedef struct {
    uint64_t index;
    double share;
} Weight;

/* Fills the empty `layers` with one, which has only the side's corners and faces. In the plane it
 * is listed by rising x, and elsewhere in index order. The points are only reordered. If the
 * solver's kernel has a mixture, the geometry must be that of polytopes.
 *
 * Unless `gaps` is NULL, it gets the gap of each of `measured`: how far that is from the side along
 * the last axis, rounded once. Those are points of the hull, and may overlap the others. */
Fault side_find(Solver *solver, const Task *task, Cloud *points, const Cloud *measured,
                double *gaps, Layers *layers);

#endif
