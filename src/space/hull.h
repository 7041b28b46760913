/* One hull in space, by any algorithm, listed the same way for all of them.
 *
 * An algorithm is chosen by its counterpart in the plane, which also serves for coplanar input. The
 * solver must have no trace. There must be at least one point. 2^31 points at once, or 2^29
 * corners, are too many and end the program. */
#ifndef CHULL_SPACE_HULL_H
#define CHULL_SPACE_HULL_H

#include "plane/hull.h"

/* True of auto, bell, quick and jarvis. */
bool works_in_space(const Algorithm *algorithm);

/* What to make of a hull. Any pointer may be NULL. */
typedef struct {
    Point3List *listed; /* gains the corners, or all the boundary, in index order */
    Polytope *polytope; /* is set to the corners and faces */
    Gauge **gauge;      /* is set to one of the hull, with this many nodes and this margin */
    size_t nodes;
    double margin;
} Hull3Results;

/* Returns the dimension of the points. */
size_t hull3_find(Solver *solver, const Algorithm *algorithm, const Listing *listing,
                  const Point3 *points, size_t count, Hull3Results results);

static inline size_t hull3_list(Solver *solver, const Algorithm *algorithm, const Listing *listing,
                                const Point3 *points, size_t count, Point3List *listed)
{
    return hull3_find(solver, algorithm, listing, points, count, (Hull3Results){.listed = listed});
}

static inline Polytope hull3_polytope(Solver *solver, const Algorithm *algorithm,
                                      const Point3 *points, size_t count)
{
    Polytope hull;
    hull3_find(solver, algorithm, &(Listing){0}, points, count, (Hull3Results){.polytope = &hull});
    return hull;
}

/* Gives each layer its corners and faces, as that listing has them. The tests that this takes are
 * not counted. */
void layers_add_polytopes(Model model, const Listing *listing, Layers *layers);

/* Moves layer after layer from `points` to the empty `layers`, and leaves the rest in any order.
 * The listing has every copy, and no two points have the same index. */
void peel3(Solver *solver, const Search *search, Cloud *points, Layers *layers);

#endif
