/* Keeps a growing set of places down to those that may yet be listed. */
#ifndef CHULL_GLOBE_PRUNE_H
#define CHULL_GLOBE_PRUNE_H

#include "geom/interior_filter.h"
#include "plane/hull.h"

enum {
    MOST_STRIPS = 1024
};

typedef struct {
    Model model; /* of the typed places */
    Listing listing;
    uint64_t layers;        /* how many outer layers to keep, at a cost for each; 0 counts as 1 */
    size_t boxes;           /* about how many the filter is to have, up to MOST_STRIPS */
    const Algorithm *named; /* to find the hulls, with no filter; or NULL */
} GlobePruning;

/* Of one or more places, drops those that cannot be listed whatever is added later, and rebuilds
 * the strip filter to hold only such places. Those within about half a micrometre of an edge stay,
 * so the final listing does not depend on when this was called, or on what parts of the set.
 * Indices may repeat. The kernel must have MODEL_BINARY.
 *
 * Returns false if the places fit in no hemisphere, and then leaves a few that also fit in none. */
bool globe_prune(Kernel *kernel, const GlobePruning *pruning, PointList *places,
                 InteriorFilter *filter);

#endif
