/* QuickHull as O'Rourke (1994) gives it: a quadrilateral of extremes, then recursive splitting. */
#include "plane/algorithms/extremes.h"
#include "plane/algorithms/partition.h"

enum {
    FIND_EXTREMES,
    SPLIT_QUADRILATERAL,
    EDGE,
    FIND_FARTHEST,
    SPLIT,
    DISCARD
};

static const char *const pseudocode[] = {
    [FIND_EXTREMES] = "find the leftmost, lowest, rightmost and highest points",
    [SPLIT_QUADRILATERAL] = "for each side ab of their quadrilateral, keep the points S outside it",
    [EDGE] = "QuickHull(a, b, S): if S is empty, ab is an edge; otherwise",
    [FIND_FARTHEST] = "    c = the point of S farthest from ab",
    [SPLIT] = "    A = the points right of ac; B = the points right of cb",
    [DISCARD] = "    drop the rest; QuickHull(a, c, A); QuickHull(c, b, B)",
    NULL,
};

static const Reason reasons[] = {
    {SPLIT_QUADRILATERAL, STEP_CHORD, .sentence = WHY_CHORD},
    {SPLIT_QUADRILATERAL, STEP_RIGHT, .sentence = WHY_OUTSIDE},
    {SPLIT_QUADRILATERAL, STEP_DISCARD,
     .sentence = "Discard point $1, which is in the quadrilateral and so is no corner."},
    {EDGE, STEP_LINK, .sentence = WHY_EDGE},
    {FIND_FARTHEST, STEP_FARTHEST, .sentence = WHY_FARTHEST},
    {SPLIT, STEP_CHORD, .sentence = WHY_CHORD},
    {SPLIT, STEP_RIGHT, .sentence = WHY_OUTSIDE},
    {DISCARD, STEP_DISCARD,
     .sentence = "Discard point $1, which is in the new triangle and so is no corner."},
    {0},
};

static ChordStack split_by_quadrilateral(Solver *solver, Point *points, size_t count)
{
    const Extremes extremes = extremes_of(points, count);
    at_line(solver, FIND_EXTREMES);
    for (size_t way = 0; way < CARDINALS; way++)
        take_corner(solver, &extremes.last[way], &points, &count);

    at_line(solver, SPLIT_QUADRILATERAL);
    ChordStack pending = {0};
    for (size_t way = CARDINALS; way > 0; way--) {
        const Point *a = &extremes.last[way - 1];
        const Point *b = &extremes.last[way % CARDINALS];
        if (!same_place(a, b))
            list_add(&pending, chord_take(solver, a, b, &points, &count));
    }
    note_discards(solver, points, count);
    solver->thrown_away += count;
    return pending;
}

static void find_corners(Solver *solver, Point *points, size_t count, PointList *corners)
{
    ChordStack pending = split_by_quadrilateral(solver, points, count);
    Chord ab;
    while (chords_next(solver, &pending, corners, EDGE, &ab)) {
        at_line(solver, FIND_FARTHEST);
        const Point c = chord_take_farthest(solver, &ab);
        at_line(solver, SPLIT);
        const Chord ac = chord_take(solver, &ab.a, &c, &ab.outside, &ab.count);
        list_add(&pending, chord_take(solver, &c, &ab.b, &ab.outside, &ab.count));
        list_add(&pending, ac);
        at_line(solver, DISCARD);
        note_discards(solver, ab.outside, ab.count);
    }
}

const Algorithm quick_algorithm = {
    "quick", "QuickHull from a quadrilateral of extremes", find_corners, pseudocode, reasons, 0};
