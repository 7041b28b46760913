/* The smallest enclosing circle (Welzl 1991), in expected O(h), with every choice made exactly. */
#ifndef CHULL_PLANE_MEASURES_CIRCLE_H
#define CHULL_PLANE_MEASURES_CIRCLE_H

#include "plane/polygon.h"

typedef struct {
    double x, y, radius;
} Circle;

/* Each figure is the exact one rounded once. The radius may overflow to infinity. */
Circle circle_around(Kernel *kernel, const Polygon *polygon);

#endif
