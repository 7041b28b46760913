/* The questions that the plane, the globe and space each answer in their own way. What they have
 * in common is in solve.h. */
#ifndef CHULL_HULL_GEOMETRY_H
#define CHULL_HULL_GEOMETRY_H

#include "geom/cloud.h"
#include "hull/pruning.h"
#include "plane/peel/peel.h"

/* What to look for. With a limit of no layers it is a plain hull. */
typedef struct {
    const Algorithm *algorithm;
    Listing listing;
    PeelLimit limit;
    bool check;
} Search;

/* The fault of places that fit in no open hemisphere. Any other is a failed check. */
extern const char no_hull[];

/* The functions take one point or more. Those that return a string give NULL, or a fault. */
typedef struct {
    size_t axes;
    uint64_t most_pruned_layers;

    /* Fills the empty `layers`. Peeling takes the listed points out of the cloud; a plain hull
     * only reorders it. */
    const char *(*find)(Solver *solver, const Search *search, Cloud *points, Layers *layers);

    /* Drops points that the search cannot list, whatever is added later, and renews the filter.
     * `lists` is how many there are to share memory with. Returns false if there is no hull. */
    bool (*prune)(Solver *solver, const Search *search, Cloud *points, Pruning *pruning,
                  size_t lists);

    /* Moves to the front the `*count` points nearest their mean, and any that tie with the last,
     * and updates the count. */
    const char *(*central)(Kernel *kernel, Cloud *points, size_t *count, bool check);
} Geometry;

extern const Geometry plane_geometry;

#define NOT_CENTRAL "the points kept are not those nearest their mean"

#endif
