/* Green and Silverman (1979). A test list is a Chord whose first point is the one furthest outside,
 * found while the list is formed. Exact tests take the place of the paper's tolerance. */
#include "plane/algorithms/extremes.h"
#include "plane/algorithms/partition.h"

enum {
    FIND_ENDS,
    FIRST_LISTS,
    CONFIRM,
    FURTHEST,
    SPLIT
};

static const char *const pseudocode[] = {
    [FIND_ENDS] = "i, j = the points with the least and the greatest x",
    [FIRST_LISTS] = "form the test lists [ij] and [ji] of the points outside each",
    [CONFIRM] = "take a test list [ij]; if it is empty, confirm ij as an edge; otherwise",
    [FURTHEST] = "    k = its first point, which is the furthest outside",
    [SPLIT] = "    in one pass, replace it by [ik] and [kj], dropping points outside neither",
    NULL,
};

static const Reason reasons[] = {
    {FIND_ENDS, STEP_PICK,
     .sentence = "Point $1 has the least or the greatest x, so it is a corner."},
    {FIRST_LISTS, STEP_CHORD, .sentence = WHY_CHORD},
    {FIRST_LISTS, STEP_RIGHT, .sentence = WHY_OUTSIDE},
    {FIRST_LISTS, STEP_DISCARD,
     .sentence = "Discard point $1, which is in neither list and so is no corner."},
    {CONFIRM, STEP_LINK, .sentence = WHY_EDGE},
    {FURTHEST, STEP_FARTHEST, .sentence = WHY_FARTHEST},
    {SPLIT, STEP_CHORD, .sentence = WHY_CHORD},
    {SPLIT, STEP_RIGHT, .sentence = WHY_OUTSIDE},
    {SPLIT, STEP_DISCARD,
     .sentence = "Discard point $1, which is in the new triangle and so is no corner."},
    {0},
};

static void push_list(ChordStack *lists, const Line *line, Point *points, size_t count,
                      const Farthest *furthest)
{
    if (furthest->point)
        point_swap(points, furthest->point);
    list_add(lists, (Chord){line->a, line->b, points, count});
}

/* In place: [ik] overwrites the beginning of the old list and [kj] its end. */
static void split(Solver *solver, const Point *i, const Point *k, const Point *j, Point *points,
                  size_t count, ChordStack *lists)
{
    const Line ik = line_through(i, k);
    const Line kj = line_through(k, j);
    Farthest from_ik = FARTHEST_NONE;
    Farthest from_kj = FARTHEST_NONE;
    note_edge(solver, STEP_CHORD, i, k);
    note_edge(solver, STEP_CHORD, k, j);
    size_t front = 0;
    size_t back = count;
    for (size_t next = 0; next < back;) {
        if (test_side(solver, &ik, &points[next]) == RIGHT) {
            point_swap(&points[next++], &points[front]);
            farthest_offer(solver, &from_ik, &ik, &points[front++]);
        } else if (test_side(solver, &kj, &points[next]) == RIGHT) {
            point_swap(&points[next], &points[--back]);
            farthest_offer(solver, &from_kj, &kj, &points[back]);
        } else {
            note_point(solver, STEP_DISCARD, &points[next++]);
        }
    }
    push_list(lists, &kj, points + back, count - back, &from_kj);
    push_list(lists, &ik, points, front, &from_ik);
}

static void find_corners(Solver *solver, Point *points, size_t count, PointList *corners)
{
    const Extremes extremes = extremes_of(points, count);
    const Point *i = &extremes.last[WEST];
    const Point *j = &extremes.last[EAST];
    at_line(solver, FIND_ENDS);
    take_corner(solver, i, &points, &count);
    take_corner(solver, j, &points, &count);

    ChordStack lists = {0};
    at_line(solver, FIRST_LISTS);
    split(solver, i, j, i, points, count, &lists);
    Chord list;
    while (chords_next(solver, &lists, corners, CONFIRM, &list)) {
        const Point *k = list.outside;
        at_line(solver, FURTHEST);
        note(solver, STEP_FARTHEST, &list.a, &list.b, k);
        at_line(solver, SPLIT);
        split(solver, &list.a, k, &list.b, list.outside + 1, list.count - 1, &lists);
    }
}

const Algorithm green_algorithm = {"green",      "Green and Silverman: test lists, split in place",
                                   find_corners, pseudocode,
                                   reasons,      0};
