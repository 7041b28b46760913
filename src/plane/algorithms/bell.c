/* Bell (1998). The dot product with an edge's normal is the orientation determinant, so the exact
 * predicate takes it. The source joins its two halves the wrong way round; here they are in order.
 *
 * LeftHull(a, b, S) lists from b back to a the hull of points left of ab: the Chord from b to a. */
#include "plane/algorithms/extremes.h"
#include "plane/algorithms/partition.h"

enum {
    FIND_ENDS,
    SPLIT_HALVES,
    EMPTY,
    MAXIMISE,
    MOVE_CB,
    MOVE_AC,
    DISCARD
};

static const char *const pseudocode[] = {
    [FIND_ENDS] = "a, b = the points with the least and the greatest y",
    [SPLIT_HALVES] = "split by the sign of (p - a).n(ab); run LeftHull on each half",
    [EMPTY] = "LeftHull(a, b, S): if S is empty, ba is an edge; otherwise",
    [MAXIMISE] = "    c = the point of S that maximises (c - a).n(ab)",
    [MOVE_CB] = "    move each p with (p - b).n(cb) > 0 to Scb",
    [MOVE_AC] = "    move each p with (p - c).n(ac) > 0 to Sac",
    [DISCARD] = "    discard the rest; LeftHull(c, b, Scb), c, LeftHull(a, c, Sac)",
    NULL,
};

static const Reason reasons[] = {
    {FIND_ENDS, STEP_PICK,
     .sentence = "Point $1 has the least or the greatest y, so it is a corner."},
    {SPLIT_HALVES, STEP_CHORD, .sentence = WHY_CHORD},
    {SPLIT_HALVES, STEP_RIGHT, .sentence = WHY_OUTSIDE},
    {SPLIT_HALVES, STEP_DISCARD,
     .sentence = "Discard point $1, which is in neither half and so is no corner."},
    {EMPTY, STEP_LINK, .sentence = WHY_EDGE},
    {MAXIMISE, STEP_FARTHEST, .sentence = WHY_FARTHEST},
    {MOVE_CB, STEP_CHORD, .sentence = WHY_CHORD},
    {MOVE_CB, STEP_RIGHT, .sentence = WHY_OUTSIDE},
    {MOVE_AC, STEP_CHORD, .sentence = WHY_CHORD},
    {MOVE_AC, STEP_RIGHT, .sentence = WHY_OUTSIDE},
    {DISCARD, STEP_DISCARD,
     .sentence = "Discard point $1, which is in the new triangle and so is no corner."},
    {0},
};

static Chord take_left_of(Solver *solver, const Point *a, const Point *b, Point **set,
                          size_t *count)
{
    return chord_take(solver, b, a, set, count);
}

static void left_hull(Solver *solver, Chord half, PointList *corners)
{
    ChordStack calls = {0};
    list_add(&calls, half);
    Chord call;
    while (chords_next(solver, &calls, corners, EMPTY, &call)) {
        const Point a = call.b;
        const Point b = call.a;
        at_line(solver, MAXIMISE);
        const Point c = chord_take_farthest(solver, &call);
        at_line(solver, MOVE_CB);
        const Chord cb = take_left_of(solver, &c, &b, &call.outside, &call.count);
        at_line(solver, MOVE_AC);
        const Chord ac = take_left_of(solver, &a, &c, &call.outside, &call.count);
        at_line(solver, DISCARD);
        note_discards(solver, call.outside, call.count);
        list_add(&calls, ac);
        list_add(&calls, cb);
    }
}

static void find_corners(Solver *solver, Point *points, size_t count, PointList *corners)
{
    const Extremes extremes = extremes_of(points, count);
    const Point *a = &extremes.first[SOUTH];
    const Point *b = &extremes.first[NORTH];
    at_line(solver, FIND_ENDS);
    take_corner(solver, a, &points, &count);
    take_corner(solver, b, &points, &count);

    at_line(solver, SPLIT_HALVES);
    const Chord ab = take_left_of(solver, a, b, &points, &count);
    const Chord ba = take_left_of(solver, b, a, &points, &count);
    note_discards(solver, points, count);
    left_hull(solver, ab, corners);
    left_hull(solver, ba, corners);
}

const Algorithm bell_algorithm = {
    "bell", "Bell: left and right halves, by edge normals", find_corners, pseudocode, reasons, 0};
