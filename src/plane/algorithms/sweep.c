/* A horizontal line moves down and keeps a left and a right chain. The source gives each point to
 * one chain, by its side of the top point, which loses corners; here both chains are offered it. */
#include "geom/sort.h"
#include "plane/algorithms/scan.h"

enum {
    SORT,
    MOVE_LINE,
    TRIM_LEFT,
    EXTEND_LEFT,
    TRIM_RIGHT,
    EXTEND_RIGHT,
    JOIN
};

static const char *const pseudocode[] = {
    [SORT] = "sort the points from top to bottom",
    [MOVE_LINE] = "move the line down to the next points, leftmost l and rightmost r:",
    [TRIM_LEFT] = "    while the left chain does not turn left to l, shorten it",
    [EXTEND_LEFT] = "    extend the left chain to l",
    [TRIM_RIGHT] = "    while the right chain does not turn right to r, shorten it",
    [EXTEND_RIGHT] = "    extend the right chain to r",
    [JOIN] = "join the two chains at the bottom and at the top",
    NULL,
};

static const Reason reasons[] = {
    {SORT, STEP_SORT,
     .sentence = "Sort the points from top to bottom, the order in which the line will meet them."},
    {TRIM_LEFT, STEP_LEFT,
     .sentence = "From $1 through $2 to $3, the left chain turns left, as it should."},
    {TRIM_LEFT, STEP_RIGHT,
     .sentence = "From $1 through $2 to $3, the left chain turns right, so it has a dent."},
    {TRIM_LEFT, STEP_STRAIGHT,
     .sentence =
         "From $1 through $2 to $3, the left chain does not turn, so it has no corner there."},
    {TRIM_LEFT, STEP_UNLINK, .sentence = "Take $2 off the left chain, which now ends at $1."},
    {EXTEND_LEFT, STEP_LINK, .sentence = "Extend the left chain from $1 to $2."},
    {TRIM_RIGHT, STEP_RIGHT,
     .sentence = "From $1 through $2 to $3, the right chain turns right, as it should."},
    {TRIM_RIGHT, STEP_LEFT,
     .sentence = "From $1 through $2 to $3, the right chain turns left, so it has a dent."},
    {TRIM_RIGHT, STEP_STRAIGHT,
     .sentence =
         "From $1 through $2 to $3, the right chain does not turn, so it has no corner there."},
    {TRIM_RIGHT, STEP_UNLINK, .sentence = "Take $2 off the right chain, which now ends at $1."},
    {EXTEND_RIGHT, STEP_LINK, .sentence = "Extend the right chain from $1 to $2."},
    {JOIN, STEP_LINK, .sentence = "Join the ends of the two chains, $1 and $2."},
    {0},
};

static void sort_downwards(Point *points, size_t count)
{
    for (size_t i = 0; i < count; i++)
        points[i] = (Point){-points[i].y, points[i].x, points[i].index};
    sort_points(points, count);
    for (size_t i = 0; i < count; i++)
        points[i] = (Point){points[i].y, -points[i].x, points[i].index};
}

/* Carries the left chain on, back up the right one. Their ends may or may not coincide. */
static void join(Solver *solver, PointList *left, PointList *right)
{
    at_line(solver, JOIN);
    points_reverse(right->at, right->count);
    const Point *top = &right->at[right->count - 1];
    const bool has_bottom_edge = !same_place(&left->at[left->count - 1], right->at);
    const bool has_top_edge = !same_place(top, left->at);
    if (has_bottom_edge)
        note_edge(solver, STEP_LINK, &left->at[left->count - 1], right->at);
    if (has_top_edge)
        note_edge(solver, STEP_LINK, top, left->at);
    left->count -= !has_bottom_edge;
    list_add_all(left, right->at, right->count - !has_top_edge);
}

/* Moves the line to a point, and returns the last point with the same y. */
static size_t move_line(Solver *solver, const Point *points, size_t count, size_t first)
{
    at_line(solver, MOVE_LINE);
    note_point(solver, STEP_SWEEP, &points[first]);
    size_t last = first;
    while (last + 1 < count && points[last + 1].y == points[first].y)
        last++;
    return last;
}

static void find_corners(Solver *solver, Point *points, size_t count, PointList *left)
{
    at_line(solver, SORT);
    note_point(solver, STEP_SORT, NULL);
    sort_downwards(points, count);

    PointList right = {0};
    size_t last = move_line(solver, points, count, 0);
    list_add(left, points[0]);
    list_add(&right, points[last]);
    for (size_t first = last + 1; first < count; first = last + 1) {
        last = move_line(solver, points, count, first);
        scan_extend(solver, left, 1, &points[first], LEFT, TRIM_LEFT);
        scan_extend(solver, &right, 1, &points[last], RIGHT, TRIM_RIGHT);
    }
    join(solver, left, &right);
    list_free(&right);
}

const Algorithm sweep_algorithm = {
    "sweep", "a line sweeps down, keeping two chains", find_corners, pseudocode, reasons, 0};
