/* The whole geometric job for one set of points. */
#ifndef CHULL_SOLVE_SOLVE_H
#define CHULL_SOLVE_SOLVE_H

#include "side/side.h"

typedef struct {
    const Algorithm *algorithm;
    Listing listing;
    uint64_t layers;      /* how many to peel; 0 for a plain hull */
    double keep_percent;  /* above 0, the hull is that of the core */
    Listing core_peeling; /* what is peeled to reach the core */
    bool check;
    double central_percent; /* above 0, the core is the points nearest their mean */
    bool keeps_points;      /* see solve */
    bool polytopes;         /* as in a Search */
    unsigned wanted;
    Side side;    /* of a plain hull */
    bool mixture; /* with a side, whether the coordinates but the last are amounts */
    bool gaps;    /* whether each point that is kept gets its gap for its last coordinate */
} Task;

/* Whether the hull is that of a core, and not of all the points. */
static inline bool task_has_core(const Task *task)
{
    return task->keep_percent > 0 || task->central_percent > 0;
}

#define ALL_LAYERS UINT64_MAX

/* Fills the empty `layers`. `*population`, the size of the set, is lowered to that of a core.
 * `points` are used up, unless the task keeps them: then they are the core followed by the others,
 * or after peeling, what lies below the layers. Returns NULL, or a fault. */
const char *solve(Solver *solver, const Geometry *geometry, const Task *task, Cloud *points,
                  Layers *layers, uint64_t *population);

/* For layers that were solved from what filters and prunings had left of a set. The whole set is
 * `taken`, and `held`, whose points have no indices as a filter dropped them on sight. Both are
 * used up. Returns NULL if it has the same layers, or else a fault. */
const char *verify_filtering(const Solver *solver, const Geometry *geometry, const Task *task,
                             Cloud *taken, Cloud *held, const Layers *layers);

typedef struct {
    bool collinear, coincident;
} Degeneracy;

/* Adds to `found` what lies on the boundary of these points besides one point at each corner. */
void find_degeneracy(const Geometry *geometry, Model model, const Cloud *points, Degeneracy *found);

#endif
