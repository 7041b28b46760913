/* The whole geometric job for one set of points. */
#ifndef CHULL_SOLVE_SOLVE_H
#define CHULL_SOLVE_SOLVE_H

#include "side/side.h"

/* What solve finds. Start from `{.layers = layers_new(axes), .population = the set's size}`. */
typedef struct {
    Layers layers;
    uint64_t population; /* it is lowered to that of a core */
    double *gaps;        /* one for each point that is kept, if the task wants them */
} Solution;

/* `points` are used up, unless the task keeps them: then they are the core followed by the others,
 * or after peeling, what lies below the layers. */
Fault solve(Solver *solver, const Task *task, Cloud *points, Solution *solution);

/* For layers that were solved from what filters and prunings had left of a set. The whole set is
 * `taken`, and `held`, whose points have no indices as a filter dropped them on sight. Both are
 * used up. It must have the same layers. */
Fault verify_filtering(Solver *solver, const Task *task, Cloud *taken, Cloud *held,
                       const Layers *layers);

typedef struct {
    bool collinear, coincident;
} Degeneracy;

/* Adds to `found` what lies on the boundary of these points besides one point at each corner. */
void find_degeneracy(const Geometry *geometry, Model model, const Cloud *points, Degeneracy *found);

#endif
