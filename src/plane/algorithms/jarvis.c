/* Jarvis (1973): gift wrapping. Angles are compared by orientation. */
#include "plane/algorithms/algorithms.h"
#include "plane/algorithms/extremes.h"

enum {
    FIND_START,
    GUESS,
    COMPARE,
    REPLACE,
    WRAP
};

static const char *const pseudocode[] = {
    [FIND_START] = "start at the lowest, rightmost point; until it is reached again:",
    [GUESS] = "    take any other point as the candidate",
    [COMPARE] = "    for each point p: is p right of the line to it, or beyond it?",
    [REPLACE] = "        if so, p becomes the candidate",
    [WRAP] = "    the line to the candidate is an edge; move to its end",
    NULL,
};

static const Reason reasons[] = {
    {FIND_START, STEP_PICK, .sentence = "Point $1 is the lowest, so it is a corner to start from."},
    {GUESS, STEP_CHORD, .sentence = "Guess that $2 is the next corner after $1."},
    {COMPARE, STEP_LEFT,
     .sentence = "Point $3 is to the left of the line from $1 to $2, so the guess stands."},
    {COMPARE, STEP_RIGHT,
     .sentence = "Point $3 is to the right of the line from $1 to $2, so that is no edge."},
    {COMPARE, STEP_STRAIGHT,
     .sentence = "Point $3 is in line with $1 and $2, so the farther is the better guess."},
    {REPLACE, STEP_CHORD, .sentence = "Guess instead that $2 comes after $1."},
    {WRAP, STEP_LINK,
     .sentence = "No point is to the right of the line from $1 to $2, so that is an edge."},
    {0},
};

static Point next_corner(Solver *solver, const Point *from, const Point *points, size_t count)
{
    size_t i = 0;
    while (same_place(&points[i], from))
        i++;
    Line wrap = line_through(from, &points[i]);
    at_line(solver, GUESS);
    note_edge(solver, STEP_CHORD, from, &wrap.b);
    at_line(solver, COMPARE);
    for (i++; i < count; i++) {
        if (points[i].index == from->index)
            continue;
        const int side = test_side(solver, &wrap, &points[i]);
        if (side == LEFT || (side == STRAIGHT && place_between(from, &points[i], &wrap.b)))
            continue;
        wrap = line_through(from, &points[i]);
        at_line(solver, REPLACE);
        note_edge(solver, STEP_CHORD, from, &wrap.b);
        at_line(solver, COMPARE);
    }
    return wrap.b;
}

static void find_corners(Solver *solver, Point *points, size_t count, PointList *corners)
{
    const Point start = extremes_of(points, count).last[SOUTH];
    at_line(solver, FIND_START);
    note_point(solver, STEP_PICK, &start);
    Point corner = start;
    do {
        list_add(corners, corner);
        const Point next = next_corner(solver, &corner, points, count);
        at_line(solver, WRAP);
        note_edge(solver, STEP_LINK, &corner, &next);
        corner = next;
    } while (!same_place(&corner, &start));
}

const Algorithm jarvis_algorithm = {
    "jarvis", "Jarvis: gift wrapping", find_corners, pseudocode, reasons, 0};
