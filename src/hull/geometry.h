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

/* One layer of an answer, to be checked. The clouds may be reordered. */
typedef struct {
    const Search *search;
    const Polytope *polytope; /* in the plane, it may be NULL */
    Cloud listed;
    Cloud inner; /* points of the set that it does not list, and must enclose */
} Claim;

/* The functions take one point or more, and each check returns NULL or what is wrong. */
typedef struct {
    uint64_t most_pruned_layers; /* for more layers than this, pruning costs more than it saves */
    size_t least_pruned;         /* and so it does for fewer points than this */
    size_t least_sampled; /* from so many on, a doubtful pruning is tried on a sample; or 0 */

    /* geometry_find, less the checks. */
    Fault (*find)(Solver *solver, const Search *search, Cloud *points, Layers *layers);

    /* geometry_prune, less its schedule. `renewed` is NULL if no filter is wanted. */
    bool (*reduce)(Solver *solver, const Search *search, Cloud *points, Pruning *renewed);

    /* NULL on the globe, whose layers are checked on the chart. */
    const char *(*check_layer)(Kernel *kernel, Claim *claim);
    const char *(*check_sizes)(Kernel *kernel, const Search *search, const Layers *layers,
                               size_t layer);

    /* Moves to the front the `*count` points nearest their mean, and any that tie with the last,
     * and updates the count. */
    const char *(*central)(Kernel *kernel, Cloud *points, size_t *count, bool check);
} Geometry;

extern const Geometry plane_geometry, globe_geometry, space_geometry, polytope_geometry;

/* Fills the empty `layers`, and checks them if the search asks for that. Peeling takes the listed
 * points out of the cloud; a plain hull only reorders it. */
Fault geometry_find(const Geometry *geometry, Solver *solver, const Search *search, Cloud *points,
                    Layers *layers);

/* Replaces the points by those that a plain hull lists, with a solver of its own. With `finding`,
 * the hull is checked, and that is set to NULL or what is wrong. */
Fault geometry_keep_listed(const Geometry *geometry, Model model, Listing listing, Cloud *points,
                           const char **finding);

/* Drops points that the search cannot list, whatever is added later, and says when to prune again.
 * It renews the filter unless the algorithm is a named one, which is to see every point. `sets` is
 * how many there are to share memory with. Returns false if there is no hull. */
bool geometry_prune(const Geometry *geometry, Solver *solver, const Search *search, Cloud *points,
                    Pruning *pruning, size_t sets);

#endif
