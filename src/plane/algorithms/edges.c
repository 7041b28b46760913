/* The O(n^3) test for extreme edges (O'Rourke 1994). */
#include "plane/algorithms/algorithms.h"
#include "plane/places.h"

enum {
    TRY_PAIR,
    TEST_POINT,
    KEEP_EDGE
};

static const char *const pseudocode[] = {
    [TRY_PAIR] = "for each ordered pair of points i, j:",
    [TEST_POINT] = "    for each other point k: if k is right of ij, or in line beyond it, give up",
    [KEEP_EDGE] = "    otherwise ij is an edge of the hull",
    NULL,
};

static const Reason reasons[] = {
    {TRY_PAIR, STEP_CHORD, .sentence = "Try the line from $1 to $2 as an edge."},
    {TEST_POINT, STEP_RIGHT,
     .sentence = "Point $3 is to the right of the line from $1 to $2, so that is no edge."},
    {KEEP_EDGE, STEP_LINK,
     .sentence = "No point is outside the line from $1 to $2, so that is an edge."},
    {0},
};

/* The search starts at the point that refuted the last pair, which tends to refute this one. */
static bool is_extreme_edge(Solver *solver, const Places *places, size_t i, size_t j, size_t *k)
{
    const Line edge = line_through(&places->at[i], &places->at[j]);
    at_line(solver, TRY_PAIR);
    note_edge(solver, STEP_CHORD, &edge.a, &edge.b);
    at_line(solver, TEST_POINT);
    for (size_t tried = 0; tried < places->count; tried++, *k = (*k + 1) % places->count) {
        if (*k == i || *k == j)
            continue;
        const Point *point = &places->at[*k];
        const int side = test_side(solver, &edge, point);
        if (side == RIGHT || (side == STRAIGHT && !place_between(&edge.a, point, &edge.b)))
            return false;
    }
    at_line(solver, KEEP_EDGE);
    note_edge(solver, STEP_LINK, &edge.a, &edge.b);
    return true;
}

static void find_corners(Solver *solver, Point *points, size_t count, PointList *corners)
{
    const Places places = places_of(points, count);
    size_t *successor = memory_zeroed(places.count, sizeof *successor);
    size_t refuter = 0;
    for (size_t i = 0; i < places.count; i++)
        for (size_t j = 0; j < places.count; j++)
            if (i != j && is_extreme_edge(solver, &places, i, j, &refuter))
                successor[i] = j;

    size_t corner = 0; /* the smallest place is a corner */
    do {
        list_add(corners, places.at[corner]);
        corner = successor[corner];
    } while (corner != 0);
    free(successor);
}

const Algorithm edges_algorithm = {
    "edges", "tests every pair against every point", find_corners, pseudocode, reasons, 2000};
