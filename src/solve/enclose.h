/* A hull with few corners that holds every point, in the plane or in space. */
#ifndef CHULL_SOLVE_ENCLOSE_H
#define CHULL_SOLVE_ENCLOSE_H

#include "hull/task.h"

static inline bool needs_enclosing(const Task *task, const Layers *hull)
{
    return task->enclosing_corners > 0 && hull->listed.count > task->enclosing_corners;
}

/* Replaces a plain hull that needs it. The new corners' indices are those of no points. With
 * FAULT_NO_ROOM, the solver's `failed_check` is the message. */
Fault enclose(Solver *solver, const Task *task, Layers *hull);

#endif
