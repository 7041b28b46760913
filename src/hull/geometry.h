/* The questions that the plane, the globe, space and polytopes each answer in their own way. What
 * they have in common is in solve/. */
#ifndef CHULL_HULL_GEOMETRY_H
#define CHULL_HULL_GEOMETRY_H

#include "hull/algorithm.h"
#include "hull/layers.h"
#include "hull/pruning.h"

/* What to list of a hull. */
typedef struct {
    bool boundary;   /* every place on it, not just its corners */
    bool every_copy; /* of a place, not just the lowest index; boundary implies it */
    double tolerance;
    uint64_t most_corners; /* of a simpler hull; 0 for no limit */
} Listing;

/* Peeling stops before a layer that would break either limit. */
typedef struct {
    uint64_t most_layers, most_points;
} PeelLimit;

/* What to look for. With a limit of no layers it is a plain hull. */
typedef struct {
    const Algorithm *algorithm;
    Listing listing;
    PeelLimit limit;
    bool check;
    bool polytopes;  /* whether the layers should carry their corners and faces */
    unsigned wanted; /* of those, for d > 3: WANTS_FACES and the like */
} Search;

/* Why a set has no answer. */
typedef enum {
    FAULT_NONE,
    FAULT_NO_HULL,         /* the places fit in no open hemisphere */
    FAULT_TOO_MANY_FACETS, /* in four or more dimensions */
    FAULT_NO_ROOM,         /* doubles are too small for the corners of an enclosing hull */
    FAULT_CHECK            /* the solver's `failed_check` says what is wrong */
} Fault;

/* Makes a fault of what a verifier returned: NULL, or what is wrong. */
static inline Fault fault_of_check(Solver *solver, const char *finding)
{
    solver->failed_check = finding ? finding : solver->failed_check;
    return finding ? FAULT_CHECK : FAULT_NONE;
}

/* The functions take one point or more. */
typedef struct {
    uint64_t most_pruned_layers; /* for more layers than this, pruning costs more than it saves */

    /* Fills the empty `layers`. Peeling takes the listed points out of the cloud; a plain hull
     * only reorders it. */
    Fault (*find)(Solver *solver, const Search *search, Cloud *points, Layers *layers);

    /* Drops points that the search cannot list, whatever is added later. It renews the filter
     * unless the algorithm is a named one, which is to see every point. `sets` is how many there
     * are to share memory with. Returns false if there is no hull. */
    bool (*prune)(Solver *solver, const Search *search, Cloud *points, Pruning *pruning,
                  size_t sets);

    /* Moves to the front the `*count` points nearest their mean, and any that tie with the last,
     * and updates the count. Returns NULL, or what a check found wrong. */
    const char *(*central)(Kernel *kernel, Cloud *points, size_t *count, bool check);
} Geometry;

extern const Geometry plane_geometry, globe_geometry, space_geometry, polytope_geometry;

/* The check of a hull with a limit on its corners, which leaves points outside by design.
 * Returns NULL if `listed` is few enough of the verified hull's corners, in the order of their own
 * verified hull, and if the limit took none away needlessly; or else what is wrong. */
const char *verify_limit(const Geometry *geometry, Model model, const Listing *listing,
                         const Cloud *points, const Cloud *listed);

#endif
