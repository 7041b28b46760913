/* What a hull algorithm is in space: a way to some triangulation of the boundary. */
#ifndef CHULL_SPACE_ALGORITHMS_BUILDER_H
#define CHULL_SPACE_ALGORITHMS_BUILDER_H

#include "space/flat.h"
#include "space/surface.h"

/* Points that span space, and what the algorithm makes of them; the last two start zeroed. */
typedef struct {
    const Point3 *points;
    size_t count;
    Span3 span;
    bool boundary; /* whether points that are on it, but at no corner, matter */
    Surface surface;
    Point3List candidates; /* has every point that matters and is not a vertex, and no vertex */
} Build;

typedef void Builder(Solver *solver, Build *build);

/* Bell's method, which in space is QuickHull. */
Builder build_by_furthest_points;

/* Clarkson and Shor (1989): an expected O(n log n) on any input. */
Builder build_by_random_points;

/* Jarvis's march, which in space is gift wrapping: O(n) for each face. */
Builder build_by_wrapping;

/* auto: sorted rounds of insertion, which give way to build_by_random_points if they are slow. */
Builder build_by_brio;

/* The same, where slow means more than this many tests. */
void build_by_brio_within(Solver *solver, Build *build, uint64_t tests);

/* Makes doubtful the surface's points that are neither vertices nor plainly inside. */
void build_collect_candidates(Kernel *kernel, Build *build);

#endif
