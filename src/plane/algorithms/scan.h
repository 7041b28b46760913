/* The step that Graham's scan, Akl and Toussaint's walk and the sweep have in common. */
#ifndef CHULL_PLANE_ALGORITHMS_SCAN_H
#define CHULL_PLANE_ALGORITHMS_SCAN_H

#include "plane/algorithms/algorithms.h"

/* Extends a chain that always turns to `side`, first removing points that would spoil that. The
 * first `fixed` points (one or more) stay. Removing is pseudocode line `line`; adding is the
 * next. */
static inline void scan_extend(Solver *solver, PointList *chain, size_t fixed, const Point *point,
                               int side, int line)
{
    assert(fixed > 0 && fixed <= chain->count);
    if (same_place(&chain->at[chain->count - 1], point))
        return;
    at_line(solver, line);
    for (; chain->count > fixed; chain->count--) {
        const Point *top = &chain->at[chain->count - 1];
        if (test_turn(solver, top - 1, top, point) == side)
            break;
        note_edge(solver, STEP_UNLINK, top - 1, top);
    }
    at_line(solver, line + 1);
    note_edge(solver, STEP_LINK, &chain->at[chain->count - 1], point);
    list_add(chain, *point);
}

#endif
