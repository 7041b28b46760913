/* Akl and Toussaint (1978). The paper walks clockwise; this is its mirror image. */
#include "geom/sort.h"
#include "plane/algorithms/extremes.h"
#include "plane/algorithms/partition.h"
#include "plane/algorithms/scan.h"

enum {
    FIND_EXTREMES,
    THROW_AWAY,
    SORT_REGION,
    DELETE,
    ADVANCE
};

static const char *const pseudocode[] = {
    [FIND_EXTREMES] = "find the extremal points and join them into a polygon",
    [THROW_AWAY] = "throw away each point that is outside none of its sides",
    [SORT_REGION] = "for each side: sort the points outside it by x, and for each p:",
    [DELETE] = "    while the path does not turn left to p, delete its last point",
    [ADVANCE] = "    move forward to p",
    NULL,
};

static const Reason reasons[] = {
    {FIND_EXTREMES, STEP_PICK, 1 + WEST, "Point $1 is the leftmost, so it is a corner."},
    {FIND_EXTREMES, STEP_PICK, 1 + SOUTH, "Point $1 is the lowest, so it is a corner."},
    {FIND_EXTREMES, STEP_PICK, 1 + EAST, "Point $1 is the rightmost, so it is a corner."},
    {FIND_EXTREMES, STEP_PICK, 1 + NORTH, "Point $1 is the highest, so it is a corner."},
    {FIND_EXTREMES, STEP_CHORD,
     .sentence = "Join the extremal points $1 and $2, to make a side of the polygon."},
    {THROW_AWAY, STEP_RIGHT,
     .sentence = "Point $3 is outside the side from $1 to $2, so it is kept."},
    {THROW_AWAY, STEP_DISCARD,
     .sentence = "Throw away point $1, which is outside no side and so is no corner."},
    {SORT_REGION, STEP_SORT, 1 + WEST,
     "Sort the points outside the lower left side, to walk them from left to right."},
    {SORT_REGION, STEP_SORT, 1 + SOUTH,
     "Sort the points outside the lower right side, to walk them from left to right."},
    {SORT_REGION, STEP_SORT, 1 + EAST,
     "Sort the points outside the upper right side, to walk them from right to left."},
    {SORT_REGION, STEP_SORT, 1 + NORTH,
     "Sort the points outside the upper left side, to walk them from right to left."},
    {SORT_REGION, STEP_CHORD, .sentence = "Gather the points outside the side from $1 to $2."},
    {DELETE, STEP_LEFT, .sentence = "From $1 through $2 to $3, the path turns left, as it should."},
    {DELETE, STEP_RIGHT,
     .sentence = "From $1 through $2 to $3, the path turns right, so it has a dent."},
    {DELETE, STEP_STRAIGHT,
     .sentence = "From $1 through $2 to $3, the path does not turn, so it has no corner there."},
    {DELETE, STEP_UNLINK, .sentence = "Take $2 off the path, which now ends at $1."},
    {ADVANCE, STEP_LINK, .sentence = "Extend the path from $1 to $2."},
    {0},
};

/* The sides that are not parallel to an axis. Side r runs from extreme r to the next extreme. */
typedef struct {
    Line sides[CARDINALS];
    bool exists[CARDINALS]; /* not where two extremes coincide */
} ExtremalPolygon;

static ExtremalPolygon join_extremes(Solver *solver, const Extremes *extremes)
{
    ExtremalPolygon polygon;
    at_line(solver, FIND_EXTREMES);
    for (size_t way = 0; way < CARDINALS; way++) {
        const Point *from = &extremes->last[way];
        const Point *to = &extremes->first[(way + 1) % CARDINALS];
        polygon.sides[way] = line_through(from, to);
        polygon.exists[way] = !same_place(from, to);
        at_way(solver, way);
        note_point(solver, STEP_PICK, from);
        if (polygon.exists[way])
            note_edge(solver, STEP_CHORD, from, to);
    }
    return polygon;
}

static inline bool is_outside(Solver *solver, const ExtremalPolygon *polygon, const Point *point)
{
#pragma GCC unroll 4
    for (size_t way = 0; way < CARDINALS; way++)
        if (polygon->exists[way] && test_side(solver, &polygon->sides[way], point) == RIGHT)
            return true;
    return false;
}

static void walk_region(Solver *solver, const Chord *region, bool leftwards, PointList *path)
{
    if (region->count > 1)
        note_point(solver, STEP_SORT, NULL);
    sort_points(region->outside, region->count);
    if (leftwards)
        points_reverse(region->outside, region->count);

    scan_extend(solver, path, path->count, &region->a, LEFT, DELETE);
    const size_t fixed = path->count;
    for (size_t i = 0; i < region->count; i++)
        scan_extend(solver, path, fixed, &region->outside[i], LEFT, DELETE);
    scan_extend(solver, path, fixed, &region->b, LEFT, DELETE);
}

static void find_corners(Solver *solver, Point *points, size_t count, PointList *corners)
{
    const Extremes extremes = extremes_of(points, count);
    const ExtremalPolygon polygon = join_extremes(solver, &extremes);

    at_line(solver, THROW_AWAY);
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        if (is_outside(solver, &polygon, &points[i])) {
            point_swap(&points[left++], &points[i]);
        } else if (!extremes_include(&extremes, &points[i])) {
            solver->thrown_away++;
            note_point(solver, STEP_DISCARD, &points[i]);
        }
    }

    list_add(corners, extremes.first[WEST]);
    for (size_t way = 0; way < CARDINALS; way++) {
        const Line *side = &polygon.sides[way];
        at_line(solver, SORT_REGION);
        at_way(solver, way);
        const Chord region = polygon.exists[way]
                                 ? chord_take(solver, &side->a, &side->b, &points, &left)
                                 : (Chord){.a = side->a, .b = side->b, .outside = points};
        walk_region(solver, &region, way >= EAST, corners);
    }
    corners->count--; /* the path ends where it began */
}

const Algorithm akl_algorithm = {
    "akl", "Akl and Toussaint: throw away, sort, walk", find_corners, pseudocode, reasons, 0};
