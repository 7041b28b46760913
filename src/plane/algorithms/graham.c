/* Graham (1972), in O'Rourke's form: the pivot is the lowest point, not an interior one. */
#include "geom/sort.h"
#include "plane/algorithms/extremes.h"
#include "plane/algorithms/scan.h"

enum {
    FIND_PIVOT,
    SORT,
    POP,
    PUSH,
    CLOSE
};

static const char *const pseudocode[] = {
    [FIND_PIVOT] = "push the lowest, rightmost point: the pivot",
    [SORT] = "sort the rest by angle about it, nearer first; for each point p:",
    [POP] = "    while p is not strictly left of the stack's top edge, pop",
    [PUSH] = "    push p",
    [CLOSE] = "join the top of the stack to the pivot",
    NULL,
};

static const Reason reasons[] = {
    {FIND_PIVOT, STEP_PICK,
     .sentence = "Point $1 is the lowest, so it is a corner. It will be the pivot."},
    {SORT, STEP_SORT, .sentence = "Sort the other points by their angle about the pivot."},
    {SORT, STEP_LEFT, .sentence = "Sorting: seen from the pivot $1, point $2 comes before $3."},
    {SORT, STEP_RIGHT, .sentence = "Sorting: seen from the pivot $1, point $2 comes after $3."},
    {SORT, STEP_STRAIGHT,
     .sentence = "Sorting: $2 and $3 are in line with the pivot $1, so the nearer comes first."},
    {POP, STEP_LEFT,
     .sentence = "Scanning: from $1 through $2 to $3 is a left turn, as it should be."},
    {POP, STEP_RIGHT,
     .sentence = "Scanning: from $1 through $2 to $3 is a right turn, which makes a dent."},
    {POP, STEP_STRAIGHT,
     .sentence = "Scanning: from $1 through $2 to $3 is no turn, which makes no corner."},
    {POP, STEP_UNLINK, .sentence = "Scanning: pop $2, which leaves $1 on top of the stack."},
    {PUSH, STEP_LINK, .sentence = "Scanning: push $2 on top of $1."},
    {CLOSE, STEP_LINK, .sentence = "No point is left, so join $1 to the pivot $2."},
    {0},
};

typedef struct {
    Solver *solver;
    Point pivot;
} Fan;

static bool angle_before(void *context, const Point *a, const Point *b)
{
    Fan *fan = context;
    const int side = test_turn(fan->solver, &fan->pivot, a, b);
    if (side != STRAIGHT)
        return side == LEFT;
    return !same_place(a, b) && place_between(&fan->pivot, a, b);
}

/* The points away from the pivot, nearly in order of angle. The exact sort, which alone decides,
 * then needs about one test a point. */
static PointList roughly_by_angle(const Point *pivot, const Point *points, size_t count)
{
    PointList fan = {0};
    list_room(&fan, count);
    for (size_t i = 0; i < count; i++) {
        const double dx = points[i].x - pivot->x;
        const double reach = fabs(dx) + (points[i].y - pivot->y);
        if (!same_place(&points[i], pivot))
            fan.at[fan.count++] =
                isfinite(reach) ? (Point){-dx / reach, reach, i} : (Point){0, 0, i};
    }
    sort_points(fan.at, fan.count);
    for (size_t i = 0; i < fan.count; i++)
        fan.at[i] = points[fan.at[i].index];
    return fan;
}

static void find_corners(Solver *solver, Point *points, size_t count, PointList *stack)
{
    Fan fan = {solver, extremes_of(points, count).last[SOUTH]};
    at_line(solver, FIND_PIVOT);
    note_point(solver, STEP_PICK, &fan.pivot);
    list_add(stack, fan.pivot);

    at_line(solver, SORT);
    note_point(solver, STEP_SORT, NULL);
    PointList sorted = roughly_by_angle(&fan.pivot, points, count);
    sort_points_by(sorted.at, sorted.count, angle_before, &fan);

    for (size_t i = 0; i < sorted.count; i++)
        scan_extend(solver, stack, 1, &sorted.at[i], LEFT, POP);
    at_line(solver, CLOSE);
    note_edge(solver, STEP_LINK, &stack->at[stack->count - 1], &fan.pivot);
    list_free(&sorted);
}

const Algorithm graham_algorithm = {
    "graham", "Graham: sort by angle, scan with a stack", find_corners, pseudocode, reasons, 0};
