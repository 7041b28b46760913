/* The boxes' vertical edges lie on the vertical lines of a square grid. Each facet is rasterised
 * over the grid in floating point, which suggests a height just inside it on each vertical that it
 * covers. The exact predicates then prove or refuse each suggestion. */
#include "space/grid_filter.h"

/* The gap, in cells, between the solid's bounds and the outer verticals. It is small, so that
 * nearly all of a cube's points are held, and no simple fraction, so that a lattice's points miss
 * the boxes' sides. */
#define INSET 0.0937152
#define SLACK 1e-6

typedef struct {
    Kernel *kernel;
    const GridFilter *filter;
    size_t lines;        /* how many grid lines there are along each of x and y */
    double *at[2];       /* their x and y */
    Interval *verticals; /* for each vertical, the heights proved to be inside */
    double nudge;
} Grid;

/* A facet as it lies over the grid. Vertical ones are passed over. */
typedef struct {
    Plane3 plane;
    Line edges[3];
    int turn;         /* seen from above: LEFT on top of the solid, RIGHT underneath */
    Point3 sorted[3]; /* by x, with x and y in cells */
} GridFacet;

static void prove_height(const Grid *grid, const GridFacet *triangle, size_t i, size_t j,
                         double height)
{
    const double inwards = triangle->turn * (grid->nudge + fabs(height) * 0x1p-46);
    const Point3 probe = {grid->at[0][i], grid->at[1][j], height - inwards, 0};
    const Point projection = point3_projection(&probe, 2);
    for (size_t k = 0; k < 3; k++)
        if (line_side(grid->kernel, &triangle->edges[k], &projection) == -triangle->turn)
            return;
    if (!isfinite(probe.z) || plane_side(grid->kernel, &triangle->plane, &probe) == ABOVE)
        return;
    Interval *vertical = &grid->verticals[i * grid->lines + j];
    if (triangle->turn == LEFT)
        vertical->minus_far = -probe.z;
    else
        vertical->near = probe.z;
}

/* How far `value` is on the way from one number to another, from 0 to 1. */
static double share_of(double value, double from, double to)
{
    const double share = (value - from) / (to - from);
    return share > 0 ? (share < 1 ? share : 1) : 0;
}

static Point3 crossing(const Point3 *from, const Point3 *to, double x)
{
    const double share = share_of(x, from->x, to->x);
    return (Point3){x, from->y + share * (to->y - from->y), (1 - share) * from->z + share * to->z,
                    0};
}

/* How many of the grid's lines come before a place given in cells. */
static size_t lines_before(const Grid *grid, double place)
{
    if (!(place >= 0))
        return 0;
    return place < (double)(grid->lines - 1) ? (size_t)(int32_t)place + 1 : grid->lines;
}

static void cover_line(const Grid *grid, const GridFacet *triangle, size_t i)
{
    const Point3 *at = triangle->sorted;
    const double x = (double)i;
    const Point3 a = crossing(&at[0], &at[2], x);
    const Point3 b = x < at[1].x ? crossing(&at[0], &at[1], x) : crossing(&at[1], &at[2], x);
    const size_t end = lines_before(grid, (a.y > b.y ? a.y : b.y) + SLACK);
    for (size_t j = lines_before(grid, (a.y < b.y ? a.y : b.y) - SLACK); j < end; j++) {
        const double share = share_of((double)j, a.y, b.y);
        prove_height(grid, triangle, i, j, (1 - share) * a.z + share * b.z);
    }
}

static void cover_facet(const Grid *grid, const Surface *surface, uint32_t facet)
{
    GridFacet triangle;
    Point projections[3];
    for (size_t k = 0; k < 3; k++) {
        const Point3 *point = facet_point(surface, facet, k);
        const Point3 cell = {(point->x - grid->filter->origin[0]) * grid->filter->scale[0],
                             (point->y - grid->filter->origin[1]) * grid->filter->scale[1],
                             point->z, 0};
        size_t to = k;
        for (; to > 0 && triangle.sorted[to - 1].x > cell.x; to--)
            triangle.sorted[to] = triangle.sorted[to - 1];
        triangle.sorted[to] = cell;
        projections[k] = point3_projection(point, 2);
    }
    const size_t first = lines_before(grid, triangle.sorted[0].x - SLACK);
    const size_t end = lines_before(grid, triangle.sorted[2].x + SLACK);
    if (first == end)
        return;
    triangle.turn = orientation(grid->kernel, &projections[0], &projections[1], &projections[2]);
    triangle.plane = facet_plane(surface, facet);
    for (size_t k = 0; k < 3; k++)
        triangle.edges[k] = line_through(&projections[k], &projections[(k + 1) % 3]);
    for (size_t i = first; i < end && triangle.turn != STRAIGHT; i++)
        cover_line(grid, &triangle, i);
}

static Interval common_extent(Interval a, Interval b)
{
    return (Interval){a.near > b.near ? a.near : b.near,
                      a.minus_far > b.minus_far ? a.minus_far : b.minus_far};
}

/* By convexity a box is inside when its four vertical edges are. */
static void fill_boxes(GridFilter *filter, const Grid *grid)
{
    const size_t side = filter->side;
    for (size_t i = 0; i < side; i++) {
        for (size_t axis = 0; axis < 2; axis++)
            filter->extents[axis * side + i] =
                (Interval){grid->at[axis][i], -grid->at[axis][i + 1]};
        const Interval *left = &grid->verticals[i * grid->lines];
        const Interval *right = left + grid->lines;
        for (size_t j = 0; j < side; j++)
            filter->extents[(2 + i) * side + j] = common_extent(
                common_extent(left[j], left[j + 1]), common_extent(right[j], right[j + 1]));
    }
}

void grid_filter_build(GridFilter *filter, Kernel *kernel, const Surface *surface, size_t side)
{
    grid_filter_free(filter);
    if (side < 3)
        return;
    const Bounds3 bounds = surface_bounds(surface);
    double width[2];
    for (size_t axis = 0; axis < 2; axis++) {
        width[axis] = (bounds.high[axis] - bounds.low[axis]) / ((double)side + 2.3 * INSET);
        if (!isnormal(width[axis]))
            return;
    }
    const size_t lines = side + 1;
    *filter = (GridFilter){memory_new((2 + side) * side, sizeof(Interval)), side,
                           .last = (double)side - 1};
    Grid grid = {kernel, filter, lines, .verticals = memory_new(lines * lines, sizeof(Interval)),
                 .nudge = bounds3_half_size(&bounds, 2) * 0x1p-24};
    for (size_t axis = 0; axis < 2; axis++) {
        filter->origin[axis] = bounds.low[axis] + INSET * width[axis];
        filter->scale[axis] = 1 / width[axis];
        grid.at[axis] = memory_new(lines, sizeof(double));
        for (size_t i = 0; i < lines; i++)
            grid.at[axis][i] =
                fmin(filter->origin[axis] + (double)i * width[axis], bounds.high[axis]);
    }
    for (size_t i = 0; i < lines * lines; i++)
        grid.verticals[i] = (Interval){INFINITY, INFINITY};
    for (uint32_t facet = 0; facet < surface->facet_count; facet++)
        if (!surface->facets[facet].gone)
            cover_facet(&grid, surface, facet);
    fill_boxes(filter, &grid);
    free(grid.at[0]);
    free(grid.at[1]);
    free(grid.verticals);
}
