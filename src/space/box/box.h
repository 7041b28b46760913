/* An enclosing box in space, within 1 part in 1,000 of the least volume. A polygon's is its
 * smallest rectangle. It does not depend on the order of the corners. */
#ifndef CHULL_SPACE_BOX_BOX_H
#define CHULL_SPACE_BOX_BOX_H

#include "geom/polytope.h"
#include "geom/predicates.h"

typedef struct {
    double sides[3]; /* longest first */
    double volume;
} BoxSize;

BoxSize box_of_sides(double a, double b, double c);
BoxSize box_size(Kernel *kernel, const Polytope *hull);

/* Its corners, rounded outward so that their hull holds this one under both models.
 * Some may coincide. If one would overflow, they are those of the axis-aligned bounding box. */
void box_corners(Kernel *kernel, const Polytope *hull, Point3 corners[8]);

#endif
