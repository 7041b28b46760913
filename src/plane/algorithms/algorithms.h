/* The algorithms of the papers, and the hooks by which they record their steps. */
#ifndef CHULL_PLANE_ALGORITHMS_ALGORITHMS_H
#define CHULL_PLANE_ALGORITHMS_ALGORITHMS_H

#include "hull/algorithm.h"

extern const Algorithm akl_algorithm, graham_algorithm, jarvis_algorithm, quick_algorithm,
    sweep_algorithm, bell_algorithm, green_algorithm, edges_algorithm, naive_algorithm;

/* Ends with NULL. */
extern const Algorithm *const algorithms[];

/* The hooks. With no trace each is one well-predicted branch. */

static inline void at_line(Solver *solver, int line)
{
    if (solver->trace)
        solver->trace->line = (uint8_t)line;
}

static inline void at_way(Solver *solver, size_t way)
{
    if (solver->trace)
        solver->trace->way = (uint8_t)(way + 1);
}

static inline void note(Solver *solver, StepKind kind, const Point *a, const Point *b,
                        const Point *c)
{
    if (solver->trace)
        trace_add(solver->trace, kind, a ? a->index : 0, b ? b->index : 0, c ? c->index : 0);
}

static inline void note_point(Solver *solver, StepKind kind, const Point *a)
{
    note(solver, kind, a, NULL, NULL);
}

static inline void note_edge(Solver *solver, StepKind kind, const Point *a, const Point *b)
{
    note(solver, kind, a, b, NULL);
}

static inline int noted_side(Solver *solver, int side, const Point *a, const Point *b,
                             const Point *c)
{
    note(solver, (StepKind)(STEP_STRAIGHT + side), a, b, c);
    return side;
}

static inline int test_side(Solver *solver, const Line *line, const Point *p)
{
    return noted_side(solver, line_side(&solver->kernel, line, p), &line->a, &line->b, p);
}

static inline int test_turn(Solver *solver, const Point *a, const Point *b, const Point *c)
{
    return noted_side(solver, orientation(&solver->kernel, a, b, c), a, b, c);
}

#endif
