/* Keeps a growing set of places down to those that may yet be listed. */
#ifndef CHULL_GLOBE_PRUNE_H
#define CHULL_GLOBE_PRUNE_H

#include "plane/hull.h"
#include "plane/strip_filter.h"

typedef struct {
    Model model; /* of the typed places */
    Listing listing;
    uint64_t layers; /* how many outer ones to keep; 0 is as 1. Time grows in proportion */
    size_t boxes;    /* about how many the filter is to have, up to MOST_STRIPS */
} GlobePruning;

/* Drops places, of one or more, that no later ones can bring into the listing, and renews the
 * filter to hold only such. Places within about half a micrometre of an edge stay, so what is
 * listed in the end does not depend on when this was called, or on what parts. Indices may repeat.
 * The kernel must have MODEL_BINARY.
 *
 * Returns false if the places fit in no hemisphere. A few that do not either are then left. */
bool globe_prune(Kernel *kernel, const GlobePruning *pruning, PointList *places,
                 StripFilter *filter);

#endif
