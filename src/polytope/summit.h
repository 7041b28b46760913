/* A tree of boxes round fixed points, which finds those that are highest in a direction. A box's
 * height is a dot product as a point's is, so one bound on rounding serves for both. */
#ifndef CHULL_POLYTOPE_SUMMIT_H
#define CHULL_POLYTOPE_SUMMIT_H

#include "polytope/panel.h"

typedef struct {
    Panel points;  /* leaf by leaf */
    double *boxes; /* node k has the children 2k + 1 and 2k + 2 */
    IdList found;  /* by the last search */
} SummitTree;

/* Copies one or more rows of `size` numbers. Their ids count from 0. */
SummitTree summit_tree_new(const double *rows, size_t count, size_t size);
void summit_tree_free(SummitTree *tree);

/* Returns the greatest height, or the floor if that is greater. It finds the best point of each
 * leaf that rises above the floor by more than `share` of the greatest rise so far. */
double summit_climb(SummitTree *tree, const double *direction, double floor, double share);

/* Finds all that may be the highest, if heights are off by at most `error`. */
void summit_contenders(SummitTree *tree, const double *direction, double error);

#endif
