#include "space/hull.h"

#include "space/finish.h"
#include "space/grid_filter.h"
#include "space/order.h"

static const struct {
    const Algorithm *algorithm;
    Builder *build;
} builders[] = {
    {&auto_algorithm, build_by_brio},
    {&bell_algorithm, build_by_furthest_points},
    {&quick_algorithm, build_by_furthest_points},
    {&jarvis_algorithm, build_by_wrapping},
};

static size_t builder_row(const Algorithm *algorithm)
{
    size_t row = 0;
    while (row < COUNT_OF(builders) && builders[row].algorithm != algorithm)
        row++;
    return row;
}

bool works_in_space(const Algorithm *algorithm)
{
    return builder_row(algorithm) < COUNT_OF(builders);
}

/* There is a surface only if the points span space. */
static Build build_hull(Solver *solver, const Algorithm *algorithm, bool boundary,
                        const Point3 *points, size_t count)
{
    /* Ids have 32 bits, so more points count as running out of memory. */
    if (count > INT32_MAX)
        free(memory_new(SIZE_MAX, sizeof(Point3)));
    Build build = {points, count, span_of(&solver->kernel, points, count), .boundary = boundary};
    if (build.span.dimensions == 3)
        builders[builder_row(algorithm) % COUNT_OF(builders)].build(solver, &build);
    return build;
}

static void build_free(Build *build)
{
    surface_free(&build->surface);
    list3_free(&build->doubtful);
}

static void list_flat(Solver *solver, const Algorithm *algorithm, const Listing *listing,
                      const Build *build, Point3List *listed)
{
    if (listing->boundary) {
        list3_add_all(listed, build->points, build->count);
        return;
    }
    IdList ring = {0};
    flat_ring(solver, algorithm, build->points, build->count, build->span.axis, listing->every_copy,
              &ring);
    for (size_t i = 0; i < ring.count; i++)
        list3_add(listed, build->points[ring.at[i]]);
    ids_free(&ring);
}

/* Uses up the build. */
static void list_built(Solver *solver, const Algorithm *algorithm, const Listing *listing,
                       Build *build, Point3List *listed)
{
    const size_t start = listed->count;
    if (build->span.dimensions == 3)
        finish_listing(&solver->kernel, build, listing, listed);
    else
        list_flat(solver, algorithm, listing, build, listed);
    build_free(build);
    sort_by_index(listed->at + start, listed->count - start);
}

size_t hull3_list(Solver *solver, const Algorithm *algorithm, const Listing *listing,
                  const Point3 *points, size_t count, Point3List *listed)
{
    Build build = build_hull(solver, algorithm, listing->boundary, points, count);
    list_built(solver, algorithm, listing, &build, listed);
    return build.span.dimensions;
}

void hull3_list_and_filter(Solver *solver, const Listing *listing, const Point3 *points,
                           size_t count, Point3List *listed, GridFilter *filter, size_t side)
{
    Build build = build_hull(solver, &auto_algorithm, listing->boundary, points, count);
    grid_filter_build(filter, &solver->kernel, &build.surface,
                      build.span.dimensions == 3 ? side : 0);
    list_built(solver, &auto_algorithm, listing, &build, listed);
}

Polyhedron hull3_polyhedron(Solver *solver, const Algorithm *algorithm, const Point3 *points,
                            size_t count)
{
    Polyhedron hull = {0};
    Build build = build_hull(solver, algorithm, false, points, count);
    if (build.span.dimensions == 3) {
        finish_solid(&solver->kernel, &build, &hull);
    } else {
        IdList ring = {0};
        flat_ring(solver, algorithm, points, count, build.span.axis, false, &ring);
        finish_flat(points, count, &ring, &hull);
        ids_free(&ring);
    }
    build_free(&build);
    return hull;
}
