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

const Algorithm graham_algorithm = {"graham", "Graham: sort by angle, scan with a stack",
                                    find_corners, pseudocode, 0};
