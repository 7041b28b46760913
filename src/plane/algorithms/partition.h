/* What the algorithms that split points by chords share. */
#ifndef CHULL_PLANE_ALGORITHMS_PARTITION_H
#define CHULL_PLANE_ALGORITHMS_PARTITION_H

#include "plane/algorithms/algorithms.h"

#define WHY_CHORD "Only a point outside the line from $1 to $2 can be a corner between them."
#define WHY_OUTSIDE "Point $3 is outside the line from $1 to $2, so it stays in play."
#define WHY_FARTHEST "Point $3 is the farthest outside the line from $1 to $2, so it is a corner."
#define WHY_EDGE "No point is outside the line from $1 to $2, so that is an edge."

/* Two corners, and the points strictly outside (to the right of) the line from a to b. */
typedef struct {
    Point a, b;
    Point *outside;
    size_t count;
} Chord;

/* Chords still to do. It stands in for recursion, so depth cannot overflow the call stack. */
typedef LIST_OF(Chord) ChordStack;

/* Takes the next chord that has points outside it, or frees the stack and returns false. The empty
 * chords above it are edges, and are added to `corners` at pseudocode line `line`. */
bool chords_next(Solver *solver, ChordStack *stack, PointList *corners, int line, Chord *chord);

/* Moves the points outside ab to the front of `*points`, then steps `*points` and `*count` past. */
Chord chord_take(Solver *solver, const Point *a, const Point *b, Point **points, size_t *count);

/* Picks an extreme point: moves it, if it is still there, to the front and steps past it. */
void take_corner(Solver *solver, const Point *corner, Point **points, size_t *count);

/* Records in the trace that these points are discarded. */
void note_discards(Solver *solver, const Point *points, size_t count);

/* The point farthest outside a line, of those offered. Start from FARTHEST_NONE. */
typedef struct {
    Point *point;
    double at_most; /* its signed area with the line is no more than this */
} Farthest;

#define FARTHEST_NONE ((Farthest){.point = NULL, .at_most = INFINITY})

/* Tied points are collinear, and only the ends of their run are corners, so the smallest wins. */
static inline void farthest_offer(Solver *solver, Farthest *farthest, const Line *line,
                                  Point *point)
{
    const Estimate area = line_estimate(line, point);
    if (area.value - 2 * area.error > farthest->at_most)
        return;
    if (farthest->point) {
        const int way = cross_sign(&solver->kernel, &line->a, &line->b, farthest->point, point);
        if (way == LEFT || (way == STRAIGHT && !place_before(point, farthest->point)))
            return;
    }
    /* The error is doubled to cover the rounding of these sums. */
    *farthest = (Farthest){point, area.value + 2 * area.error};
}

/* Takes the farthest point out of a chord's list. */
Point chord_take_farthest(Solver *solver, Chord *chord);

#endif
