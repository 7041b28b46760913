/* The steps of simplify.c. They work on distinct points that are all corners of their hull. */
#ifndef CHULL_SPACE_SIMPLIFY_SELECTION_H
#define CHULL_SPACE_SIMPLIFY_SELECTION_H

#include "space/distance.h"
#include "space/hull.h"

/* A choice among corners. Each corner's index is its position. */
typedef struct {
    Tolerance3 tolerance;
    size_t count;
    IdList kept;
    Triangle *witnesses; /* for each other corner, three kept ones that it is near */
} Selection;

/* Keeps the farthest corner of a solid again and again, until all are near or `most` are kept.
 * Returns roughly how far outside the next one was, if it stopped early. */
double keep_farthest(Kernel *kernel, Selection *selection, size_t most);

/* Drops each kept corner if the faces that would replace it are near to all that it stood for. */
void drop_needless(Solver *solver, Selection *selection);

/* The points that are extreme in evenly spread directions, by their lowest copies, and with
 * repeats. All are corners. These need not be distinct, or corners, to begin with. */
Point3List extreme_points(Kernel *kernel, const Point3 *points, size_t count, size_t directions);

#endif
