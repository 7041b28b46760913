/* A hull with few corners that holds every point, in the plane or in space. */
#ifndef CHULL_SOLVE_ENCLOSE_H
#define CHULL_SOLVE_ENCLOSE_H

#include "hull/task.h"

/* Replaces a plain hull that has more corners than the task's `enclosing_corners`, if that is set.
 * The new corners' indices are those of no points. */
Fault enclose(Solver *solver, const Task *task, Layers *hull);

#endif
