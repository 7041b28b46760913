/* Where points lie relative to a hull in space. */
#ifndef CHULL_SPACE_LOCATE_H
#define CHULL_SPACE_LOCATE_H

#include "space/walk.h"

/* One thread's. It must not move, and the hull must outlive it. */
typedef struct {
    const Polytope *hull;
    Surface surface; /* these two for a solid */
    JumpWalker jumper;
    size_t axis; /* and these for the rest */
    PointList projection;
    Polygon polygon;
} Locator;

/* O(h). */
void locator_start(Locator *locator, Kernel *kernel, const Polytope *hull);
void locator_free(Locator *locator);

/* An expected O(sqrt h), and O(1) near to the last point. A flat hull has no inside. */
Location locator_locate(Locator *locator, Kernel *kernel, const Point3 *point);

#endif
