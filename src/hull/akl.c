/* Akl and Toussaint (1978). The paper walks clockwise; this is its mirror image. */
#include "geom/sort.h"
#include "hull/extremes.h"
#include "hull/scan.h"

enum {
    FIND_EXTREMES,
    THROW_AWAY,
    SORT_REGION,
    DELETE,
    ADVANCE
};

static const char *const pseudocode[] = {
    [FIND_EXTREMES] = "find the extremal points and join them into a polygon",
    [THROW_AWAY] = "put each point in the region outside an edge, or throw it away",
    [SORT_REGION] = "for each region: sort its points by x, and for each point p:",
    [DELETE] = "    while the path does not turn left to p, delete its last point",
    [ADVANCE] = "    move forward to p",
    NULL,
};

/* Region r lies outside the edge from the extreme in direction r to the next. */
typedef struct {
    bool exists[COMPASS_POINTS]; /* not where two extremes coincide */
    Line edges[COMPASS_POINTS];
    PointList members[COMPASS_POINTS];
} Regions;

static inline bool assign(Solver *solver, Regions *regions, const Point *point)
{
#pragma GCC unroll 4
    for (size_t region = 0; region < COMPASS_POINTS; region++) {
        if (regions->exists[region] && test_side(solver, &regions->edges[region], point) == RIGHT) {
            list_add(&regions->members[region], *point);
            return true;
        }
    }
    return false;
}

static void walk_region(Solver *solver, Regions *regions, size_t region, PointList *path)
{
    PointList *members = &regions->members[region];
    const Line *edge = &regions->edges[region];
    at_line(solver, SORT_REGION);
    if (members->count > 1)
        note_point(solver, STEP_SORT, NULL);
    sort_points(members->at, members->count);
    if (region >= EAST)
        points_reverse(members->at, members->count);

    scan_extend(solver, path, path->count, &edge->a, LEFT, DELETE);
    const size_t fixed = path->count;
    for (size_t i = 0; i < members->count; i++)
        scan_extend(solver, path, fixed, &members->at[i], LEFT, DELETE);
    scan_extend(solver, path, fixed, &edge->b, LEFT, DELETE);
    list_free(members);
}

static void find_corners(Solver *solver, Point *points, size_t count, PointList *corners)
{
    const Extremes extremes = extremes_of(points, count);
    Regions regions = {0};
    at_line(solver, FIND_EXTREMES);
    for (size_t way = 0; way < COMPASS_POINTS; way++) {
        const Point *from = &extremes.last[way];
        const Point *to = &extremes.first[(way + 1) % COMPASS_POINTS];
        regions.edges[way] = line_through(from, to);
        note_point(solver, STEP_PICK, from);
        regions.exists[way] = !same_place(from, to);
        if (regions.exists[way])
            note_edge(solver, STEP_CHORD, from, to);
    }

    at_line(solver, THROW_AWAY);
    for (size_t i = 0; i < count; i++) {
        if (!assign(solver, &regions, &points[i]) && !extremes_include(&extremes, &points[i])) {
            solver->thrown_away++;
            note_point(solver, STEP_DISCARD, &points[i]);
        }
    }

    list_add(corners, extremes.first[WEST]);
    for (size_t region = 0; region < COMPASS_POINTS; region++)
        walk_region(solver, &regions, region, corners);
    corners->count--; /* the path ends where it began */
}

const Algorithm akl_algorithm = {"akl", "Akl and Toussaint: throw away, sort, walk", find_corners,
                                 pseudocode, 0};
