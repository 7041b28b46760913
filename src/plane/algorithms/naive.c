/* The O(n^4) test for interior points (O'Rourke 1994). */
#include "plane/algorithms/algorithms.h"
#include "plane/places.h"

enum {
    TEST_TRIANGLE,
    DISCARD,
    KEEP,
    ARRANGE
};

static const char *const pseudocode[] = {
    [TEST_TRIANGLE] = "for each point p and each triangle ijk of other points: is p in or on it?",
    [DISCARD] = "    if so, p is not extreme",
    [KEEP] = "    if no triangle holds p, it is extreme",
    [ARRANGE] = "join the extreme points: those below their widest chord, then those above",
    NULL,
};

static const Reason reasons[] = {
    {DISCARD, STEP_DISCARD,
     .sentence = "Discard point $1, which is in a triangle of others and so is no corner."},
    {KEEP, STEP_PICK, .sentence = "No triangle of others holds point $1, so it is a corner."},
    {ARRANGE, STEP_LINK, .sentence = "Join $1 to $2, the next corner round."},
    {0},
};

/* With i < p < k in sorted order, this is right for degenerate triangles too. */
static bool in_triangle(Solver *solver, const Point *i, const Point *j, const Point *k,
                        const Point *p)
{
    if (i == j)
        return test_turn(solver, i, k, p) == STRAIGHT;
    const int first = test_turn(solver, i, j, p);
    const int second = test_turn(solver, j, k, p);
    if (first * second < 0)
        return false;
    return (first + second) * test_turn(solver, k, i, p) >= 0;
}

/* A triangle that holds p has a corner before it and one after. Taking j = i covers segments. */
static bool is_extreme(Solver *solver, const Places *places, size_t p)
{
    const Point *at = places->at;
    at_line(solver, TEST_TRIANGLE);
    for (size_t i = 0; i < p; i++)
        for (size_t k = places->count - 1; k > p; k--)
            for (size_t j = i; j < k; j++)
                if (j != p && in_triangle(solver, &at[i], &at[j], &at[k], &at[p]))
                    return false;
    return true;
}

static void arrange(Solver *solver, const PointList *extreme, PointList *corners)
{
    at_line(solver, ARRANGE);
    const Line widest = line_through(extreme->at, &extreme->at[extreme->count - 1]);
    PointList above = {0};
    list_add(corners, widest.a);
    for (size_t i = 1; i + 1 < extreme->count; i++)
        list_add(test_side(solver, &widest, &extreme->at[i]) == RIGHT ? corners : &above,
                 extreme->at[i]);
    list_add(corners, widest.b);
    points_reverse(above.at, above.count);
    list_add_all(corners, above.at, above.count);
    list_free(&above);
    for (size_t i = 0; i < corners->count; i++)
        note_edge(solver, STEP_LINK, &corners->at[i], &corners->at[(i + 1) % corners->count]);
}

static void find_corners(Solver *solver, Point *points, size_t count, PointList *corners)
{
    const Places places = places_of(points, count);
    PointList extreme = {0};
    list_room(&extreme, places.count);
    for (size_t p = 0; p < places.count; p++) {
        const bool kept = is_extreme(solver, &places, p);
        at_line(solver, kept ? KEEP : DISCARD);
        note_point(solver, kept ? STEP_PICK : STEP_DISCARD, &places.at[p]);
        if (kept)
            list_add(&extreme, places.at[p]);
    }
    arrange(solver, &extreme, corners);
    list_free(&extreme);
}

const Algorithm naive_algorithm = {
    "naive", "tests every point against every triangle", find_corners, pseudocode, reasons, 200};
