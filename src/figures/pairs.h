/* The pairs of sets whose hulls meet, and the figures of what they share. */
#ifndef CHULL_FIGURES_PAIRS_H
#define CHULL_FIGURES_PAIRS_H

#include "figures/atlas.h"

/* Two sets, by their positions among the answers. */
typedef struct {
    uint32_t first, second;
    Figures figures; /* if the plan has measures */
} Pair;

typedef LIST_OF(Pair) Pairs;

/* Sets `pairs` to those whose first set is from `from` to below `to`, in order. Returns NULL, or
 * the first that has too many facets to be measured. */
const Pair *pairs_find(const Plan *plan, const Answers *answers, const Atlas *atlas, size_t from,
                       size_t to, Pairs *pairs);

#endif
