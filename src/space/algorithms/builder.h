/* In space, a hull algorithm only has to find some triangulation of the boundary. */
#ifndef CHULL_SPACE_ALGORITHMS_BUILDER_H
#define CHULL_SPACE_ALGORITHMS_BUILDER_H

#include "space/flat.h"
#include "space/surface.h"

/* An algorithm's input, which spans space, and its results: the last two, which start zeroed. */
typedef struct {
    const Point3 *points;
    size_t count;
    Span3 span;
    bool boundary; /* whether points on the boundary that are not corners are to be listed */
    Surface surface;
    Point3List candidates; /* every non-vertex that may be listed, and perhaps other non-vertices */
} Build;

typedef void Builder(Solver *solver, Build *build);

/* Bell's method, which in space is QuickHull. */
Builder build_by_furthest_points;

/* Clarkson and Shor (1989): an expected O(n log n) on any input. */
Builder build_by_random_points;

/* Jarvis's march, which in space is gift wrapping: O(n) for each face. */
Builder build_by_wrapping;

/* auto: BRIO, which gives way to build_by_random_points if it is slow. */
Builder build_by_brio;

/* The same, where slow means more than this many tests. */
void build_by_brio_within(Solver *solver, Build *build, uint64_t tests);

/* The rest is the finishing step, in finish.c, which is the same for every algorithm. */

/* Makes candidates of the surface's points that are neither vertices nor plainly inside. */
void build_collect_candidates(Kernel *kernel, Build *build);

/* Adds what is listed of a solid to `listed`, in no order. */
void finish_listing(Kernel *kernel, Build *build, const Listing *listing, Point3List *listed);

/* Fills the empty `arranged` with the same faces, in the form that a Polytope has them. */
void arrange_faces(const Faces *faces, Faces *arranged);

/* Fills the empty `hull`. */
void finish_solid(Kernel *kernel, Build *build, Polytope *hull);

/* Fills the empty `hull` from the ring of corners of points that fit in a plane. */
void finish_flat(const Point3 *points, size_t count, const IdList *ring, Polytope *hull);

#endif
