/* Where points lie relative to a hull in space. */
#ifndef CHULL_SPACE_LOCATE_H
#define CHULL_SPACE_LOCATE_H

#include "plane/polygon.h"
#include "space/walk.h"

/* It serves one thread and must not be moved, and the hull must outlive it. */
typedef struct {
    const Polytope *hull;
    Surface surface; /* these two for a solid */
    JumpWalker jumper;
    size_t axis; /* and these for a polygon, a segment or a point */
    PointList projection;
    Polygon polygon;
} Locator;

/* O(h). */
void locator_start(Locator *locator, Kernel *kernel, const Polytope *hull);
void locator_free(Locator *locator);

/* An expected O(sqrt h), and O(1) near to the last point. Only a solid hull has an inside. */
Location locator_locate(Locator *locator, Kernel *kernel, const Point3 *point);

#endif
