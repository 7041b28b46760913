/* Layers as repeated hulls, for the geometries that have no better way.
 *
 * So that each layer need not look at every point, auto sets the deeper ones aside in reserves. The
 * corners of a reserve's hull, its proxies, stay active, so the active points have the hull of them
 * all until a proxy is peeled. Any division gives the same layers, so it is made in floating point.
 */
#ifndef CHULL_HULL_PEELER_H
#define CHULL_HULL_PEELER_H

#include "hull/geometry.h"

typedef struct {
    const Geometry *geometry;

    /* Sets for each point whether the hull lists it, and the polytope unless that is NULL. */
    Fault (*mark_listed)(Solver *solver, const Search *search, const Cloud *points, bool *is_listed,
                         Polytope *hull);

    /* Marks the points that seem to be inside the sample's hull, or none. */
    void (*mark_deep)(Solver *solver, const Cloud *sample, const Cloud *points, bool *is_deep);

    /* After each layer, this may peel all the rest in another way, and say so. It may be NULL. */
    bool (*finish)(Solver *solver, const Search *search, Cloud *points, Layers *layers);
} Peeler;

/* A Geometry's find. Each layer is listed in index order. */
Fault peeler_find(const Peeler *peeler, Solver *solver, const Search *search, Cloud *points,
                  Layers *layers);

#endif
