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

const Algorithm jarvis_algorithm = {"jarvis", "Jarvis: gift wrapping", find_corners, pseudocode, 0};
