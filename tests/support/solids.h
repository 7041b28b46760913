/* Seeded points of the kinds that break hull programs in space, and comparisons of results. */
#ifndef CHULL_TESTS_SUPPORT_SOLIDS_H
#define CHULL_TESTS_SUPPORT_SOLIDS_H

#include "hull/layers.h"
#include "space/hull.h"

typedef enum {
    SOLID_UNIFORM,
    SOLID_GRID,
    SOLID_TENTHS,
    SOLID_MAP_GRID,
    SOLID_OCTAHEDRON,
    SOLID_SPHERE,
    SOLID_PRISM,
    SOLID_CONE,
    SOLID_BOWL,
    SOLID_NESTED,
    SOLID_ULPS,
    SOLID_LINE,
    SOLID_TILTED_PLANE,
    SOLID_NEARLY_A_PLANE,
    SOLID_HUGE_GRID,
    SOLID_TINY_GRID,
    SOLID_ALL_SCALES,
    SOLID_ANY_BITS,
    SOLIDS
} Solid;

/* Indexed from 0. Grids have about as many cells as points, so copies are common. */
Point3List solid_points(Solid solid, size_t count, uint64_t *seed);

/* From triples, indexed from 0. */
Point3List points_from(const double (*triples)[3], size_t count);

void shuffle3(Point3List *points, uint64_t *seed);

/* With `most` 0, the plain hull as one layer. The points are left as they are. */
Layers layers3_by(const Algorithm *algorithm, Model model, const Listing *listing, uint64_t most,
                  const Point3List *points);
Polytope polytope_by(const Algorithm *algorithm, Model model, const Point3List *points);

/* Whether `hull` is the canonical hull of the points: NULL, or what is wrong. */
const char *verify_polytope(Kernel *kernel, Polytope *hull, const Point3List *points);

bool same_points3(const Cloud *a, const Cloud *b);
bool same_layers3(const Layers *a, const Layers *b);
bool same_polytopes(const Polytope *a, const Polytope *b);

/* Compares every algorithm's faces, hulls and layers, with the points in the order given, with the
 * reference's or else with each other's, and verifies them. Returns NULL, or what disagreed. */
const char *solid_disagreement(Model model, const Point3List *points, bool by_reference);

#endif
