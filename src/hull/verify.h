/* The part of --check that all geometries share: which points each layer must list or enclose. A
 * geometry proves its hull's shape, and where points lie in it, without its solver's methods. Each
 * function returns NULL, or what is wrong. */
#ifndef CHULL_HULL_VERIFY_H
#define CHULL_HULL_VERIFY_H

#include "hull/geometry.h"

/* Whether `layers` are what the search should find of the points, and have the right sizes. No two
 * points may have the same index, and it frees them. Its kernel is its own, so that its tests are
 * not counted. */
const char *verify_answer(const Geometry *geometry, const Kernel *like, const Search *search,
                          Cloud points, const Layers *layers);

/* The part of that for a hull with a limit on its corners, which leaves points outside by design.
 * `listed` must be few enough of the verified hull's corners, in the order of their own verified
 * hull, and the limit must have taken none away needlessly. */
const char *verify_limit(const Geometry *geometry, Model model, const Listing *listing,
                         const Cloud *points, const Cloud *listed);

/* A hull whose shape has been proved, for a geometry's check_layer to pass on. */
typedef struct {
    void *state;
    /* OUTSIDE stands for anything that cannot be proved. At a corner, it sets that one's record. */
    Location (*locate)(void *state, const double *at, const double **corner);
    bool (*is_near)(void *state, const double *at); /* the boundary; NULL with no tolerance */
} ProvedHull;

/* Whether the claim lists all its polytope's corners, and besides only what it should. */
const char *verify_listed(const Claim *claim, const ProvedHull *hull);

/* Whether the hull encloses the inner points, and none of them should have been listed. */
const char *verify_inner(const Claim *claim, const ProvedHull *hull);

#endif
