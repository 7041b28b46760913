/* The outermost hulls of many sets, with a tree that finds those near a box. */
#ifndef CHULL_FIGURES_ATLAS_H
#define CHULL_FIGURES_ATLAS_H

#include "figures/domain.h"

/* Threads may share it. */
typedef struct {
    Convex *hulls; /* one for each answer */
    double *boxes;
    BoxTree tree;
} Atlas;

Atlas atlas_new(const Plan *plan, const Answers *answers);
void atlas_free(const Atlas *atlas);

#endif
