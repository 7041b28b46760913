/* The smallest enclosing circle or sphere (Welzl 1991), with every choice made exactly. */
#ifndef CHULL_HULL_BALL_H
#define CHULL_HULL_BALL_H

#include "geom/cloud.h"
#include "geom/predicates.h"

typedef struct {
    double centre[3], radius;
} Ball;

/* Of one or more points with two or three axes. Each figure is the exact one rounded once. The
 * radius may overflow to infinity. */
Ball ball_around(Kernel *kernel, const Cloud *corners);

#endif
