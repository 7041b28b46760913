/* The lower or upper chain of a hull from which places are only ever removed, after Hershberger
 * and Suri (1992). Building it and removing all n places, in any order, takes O(n log n). */
#ifndef CHULL_PLANE_PEEL_CHAIN_TREE_H
#define CHULL_PLANE_PEEL_CHAIN_TREE_H

#include "geom/predicates.h"

/* A place's position among the sorted places. */
typedef uint32_t Rank;

#define NO_RANK UINT32_MAX

typedef struct {
    Rank previous, next;
} ChainLink;

/* The chain of a run of places. Its halves' chains are joined by a bridge from `left` to `right`;
 * what the bridge hides of them is still linked, from `after_left` and `before_right`. */
typedef struct {
    Rank first, last;
    Rank left, right, after_left, before_right;
} ChainNode;

/* Fill in the first five members, then build. */
typedef struct {
    Kernel *kernel;
    const Point *places; /* sorted and distinct; quickest with their ranks for indices */
    size_t count;        /* from 1 to NO_RANK */
    int turn;            /* LEFT for the lower chain, RIGHT for the upper */
    bool boundary;       /* whether places within an edge are on the chain */
    size_t leaves;
    uint8_t *states;
    ChainLink *links;
    ChainNode *nodes; /* node i has the halves 2i and 2i + 1 */
} ChainTree;

void chain_tree_build(ChainTree *tree);
void chain_tree_free(ChainTree *tree);

/* Removes places, given in rising order. */
void chain_tree_remove(const ChainTree *tree, const Rank *ranks, size_t count);

/* The smallest and largest places left, or NO_RANK. `links` leads from each to the other. */
static inline Rank chain_tree_first(const ChainTree *tree)
{
    return tree->nodes[1].first;
}

static inline Rank chain_tree_last(const ChainTree *tree)
{
    return tree->nodes[1].last;
}

/* For bisection: the smaller end of some edge between two places on the chain, low < high. */
Rank chain_tree_middle(const ChainTree *tree, Rank low, Rank high);

#endif
