/* A tree of upright boxes, which finds those that meet another. A box is its lowest coordinate on
 * each axis, and then its highest. */
#ifndef CHULL_GEOM_BOXES_H
#define CHULL_GEOM_BOXES_H

#include "geom/cloud.h"
#include "geom/polytope.h"

/* Round `count` records, of which there must be one or more. */
void box_around(const double *records, size_t count, size_t axes, double *box);

/* A balanced tree laid over an array: a range's root is its middle entry. Threads may share it. */
typedef struct {
    size_t axes, count;
    const double *boxes;
    Point *entries;   /* the index is a box's, and x is for sorting */
    double *subtrees; /* a box for each entry */
} BoxTree;

/* The boxes must stay where they are. */
BoxTree box_tree_new(const double *boxes, size_t count, size_t axes);
void box_tree_free(const BoxTree *tree);

static inline const double *box_tree_box(const BoxTree *tree, size_t number)
{
    return tree->boxes + 2 * tree->axes * number;
}

/* Sets `found` to the numbers, from `least` on, of the boxes that meet this one, rising. */
void box_tree_find(const BoxTree *tree, const double *box, size_t least, IdList *found);

/* The distance from a point to shape `number`, in units in which no point of a box is nearer than
 * it is in the box's own coordinates. */
typedef double ShapeDistance(void *context, size_t number);

/* The first of the nearest shapes. There must be one or more. */
size_t box_tree_nearest(const BoxTree *tree, const double *at, ShapeDistance *distance,
                        void *context);

#endif
