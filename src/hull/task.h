/* What is to be found of each set. It is the part of the plan that the solvers see. */
#ifndef CHULL_HULL_TASK_H
#define CHULL_HULL_TASK_H

#include "hull/geometry.h"

/* A point's height is its last coordinate times this. In heights, either side is the lower one. */
typedef enum {
    UPPER_SIDE = -1,
    WHOLE_HULL = 0,
    LOWER_SIDE = 1
} Side;

/* From a last coordinate to a height, or back. It never gives -0. */
static inline double side_height(Side side, double coordinate)
{
    return (double)side * coordinate + 0.0;
}

#define ALL_LAYERS UINT64_MAX

typedef struct {
    const Geometry *geometry;
    Search search;              /* for the hull that is printed */
    double keep_percent;        /* above 0, the hull is that of the core that peeling leaves */
    Listing core_peeling;       /* what is peeled to reach that core */
    double central_percent;     /* above 0, the core is the points nearest their mean */
    bool keeps_points;          /* see solve */
    Side side;                  /* of a plain hull, with no tolerance */
    bool needs_whole_hull;      /* the side is picked from it later, as equations show their side */
    bool gaps;                  /* whether each point's gap from the side is wanted */
    uint64_t enclosing_corners; /* above 0, the most that a hull round the true one may have */
} Task;

/* Whether the hull is that of a core, and not of all the points. */
static inline bool task_has_core(const Task *task)
{
    return task->keep_percent > 0 || task->central_percent > 0;
}

/* How many layers to peel; 0 for a plain hull. */
static inline uint64_t task_layers(const Task *task)
{
    return task->search.limit.most_layers;
}

#endif
