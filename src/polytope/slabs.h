/* A tree of boxes that are turned to fit their points. A box round a patch of a curved surface
 * stands out by the square of the patch's size, where an upright one does by its size. */
#ifndef CHULL_POLYTOPE_SLABS_H
#define CHULL_POLYTOPE_SLABS_H

#include "polytope/scaled.h"

typedef struct {
    size_t first, count; /* of the tree's points */
    size_t child;        /* and the next node; 0 for a leaf */
    double radius;       /* from the centre to any of its points */
    double residue;      /* from the box, which has only three axes, to any of them */
} Slab;

typedef struct {
    Cloud points; /* leaf by leaf, indexed by their rows */
    LIST_OF(Slab) nodes;
    LIST_OF(double) boxes;
} SlabTree;

SlabTree slab_tree_new(const Scaled *scaled);
void slab_tree_free(SlabTree *tree);

/* Four vectors: the centre, and half of each side, the longest roughly first. */
static inline double *slab_box(const SlabTree *tree, size_t node)
{
    return tree->boxes.at + 4 * tree->points.axes * node;
}

/* How far a node's points are from its centre along a unit vector, at most, but for rounding. */
PER_DIMENSION double slab_reach(const SlabTree *tree, size_t node, const double *unit, size_t axes)
{
    double reach = tree->nodes.at[node].residue;
    for (size_t k = 1; k <= 3; k++)
        reach += fabs(dot_product(slab_box(tree, node) + k * axes, unit, axes));
    return reach;
}

#endif
