#include "space/hull.h"

#include "base/failure.h"
#include "geom/lookup.h"
#include "space/algorithms/builder.h"
#include "space/band.h"
#include "space/order.h"
#include "space/simplify/simplify.h"
#include "space/surface.h"

static const struct {
    const Algorithm *algorithm;
    Builder *build;
} builders[] = {
    {&auto_algorithm, build_by_brio},
    {&bell_algorithm, build_by_furthest_points},
    {&quick_algorithm, build_by_furthest_points},
    {&jarvis_algorithm, build_by_wrapping},
};

static Builder *builder_for(const Algorithm *algorithm)
{
    for (size_t row = 0; row < COUNT_OF(builders); row++)
        if (builders[row].algorithm == algorithm)
            return builders[row].build;
    return NULL;
}

bool works_in_space(const Algorithm *algorithm)
{
    return builder_for(algorithm) != NULL;
}

static void list_flat(Solver *solver, const Algorithm *algorithm, const Listing *listing,
                      const Build *build, Point3List *listed)
{
    if (listing->boundary) {
        list_add_all(listed, build->points, build->count);
        return;
    }
    IdList ring = {0};
    flat_ring(solver, algorithm, build->points, build->count, build->span.axis, listing->every_copy,
              &ring);
    for (size_t i = 0; i < ring.count; i++)
        list_add(listed, build->points[ring.at[i]]);
    list_free(&ring);
}

static Polytope polytope_of(Solver *solver, const Algorithm *algorithm, Build *build)
{
    Polytope hull = {.corners = cloud_new(3)};
    if (build->span.dimensions == 3) {
        finish_solid(&solver->kernel, build, &hull);
    } else {
        IdList ring = {0};
        flat_ring(solver, algorithm, build->points, build->count, build->span.axis, false, &ring);
        finish_flat(build->points, build->count, &ring, &hull);
        list_free(&ring);
    }
    return hull;
}

/* hull3_find, for the points within a distance of the boundary. The gauge holds none of them. */
static size_t find_near_boundary(Solver *solver, const Algorithm *algorithm, double distance,
                                 const Point3 *points, size_t count, Hull3Results results)
{
    Polytope hull;
    Point3List near = {0};
    Gauge *own = NULL;
    Gauge **gauge = results.gauge ? results.gauge : &own;
    const size_t nodes = results.gauge ? results.nodes : gauge_nodes_for(count, 3);
    const size_t dimensions = hull3_find(
        solver, algorithm, &(Listing){.boundary = true, .every_copy = true}, points, count,
        (Hull3Results){.listed = &near,
                       .polytope = &hull,
                       .gauge = gauge,
                       .nodes = nodes,
                       .margin = distance});
    if (near.count < count) {
        Band3 band = band3_new(&hull, distance);
        HashTable on_boundary = index_table_of(&cloud_of_list(near));
        /* Indices repeat only in a presample, where nothing but the corners matters. */
        for (const Point3 *point = points; point < points + count; point++)
            if (!gauge_holds_point3(*gauge, point) &&
                index_find(&on_boundary, &cloud_of_list(near), point->index) == NO_ID &&
                band3_find(&solver->kernel, &band, point))
                list_add(&near, *point);
        sort_by_index(near.at, near.count);
        hash_free(&on_boundary);
        band3_free(&band);
    }
    free(own);
    if (results.listed)
        list_add_all(results.listed, near.at, near.count);
    list_free(&near);
    if (results.polytope)
        *results.polytope = hull;
    else
        polytope_free(&hull);
    return dimensions;
}

size_t hull3_find(Solver *solver, const Algorithm *algorithm, const Listing *listing,
                  const Point3 *points, size_t count, Hull3Results results)
{
    assert(count > 0 && works_in_space(algorithm));
    if (count > INT32_MAX)
        failure_too_many("points held at once", INT32_MAX);
    if (listing->boundary && listing->tolerance > 0)
        return find_near_boundary(solver, algorithm, listing->tolerance, points, count, results);
    if (listing->tolerance > 0 || listing->most_corners > 0)
        return simplify_hull(solver, algorithm, listing, points, count, results);
    Build build = {points, count, span_of(&solver->kernel, points, count),
                   .boundary = listing->boundary};
    const bool is_solid = build.span.dimensions == 3;
    if (is_solid)
        builder_for(algorithm)(solver, &build);
    if (results.gauge)
        *results.gauge = surface_gauge(&build.surface, solver->kernel.pool.model, results.margin,
                                       is_solid ? results.nodes : 0);

    Point3List *listed = results.listed;
    const size_t start = listed ? listed->count : 0;
    const bool lists_polytope = results.polytope && !listing->every_copy;
    if (listed && !lists_polytope && is_solid)
        finish_listing(&solver->kernel, &build, listing, listed);
    else if (listed && !lists_polytope)
        list_flat(solver, algorithm, listing, &build, listed);
    if (results.polytope)
        *results.polytope = polytope_of(solver, algorithm, &build);
    surface_free(&build.surface);
    list_free(&build.candidates);
    if (listed && lists_polytope)
        list_add_all(listed, cloud_points3(&results.polytope->corners),
                     results.polytope->corners.count);
    else if (listed)
        sort_by_index(listed->at + start, listed->count - start);
    return build.span.dimensions;
}

void layers_add_polytopes(Model model, const Listing *listing, Layers *layers)
{
    Solver solver = {.kernel.pool.model = model};
    layers->polytopes = memory_new(layers->count, sizeof(Polytope));
    for (size_t k = 0; k < layers->count; k++) {
        layers->polytopes[k] = hull3_polytope(&solver, &auto_algorithm, layer_points3(layers, k),
                                              layer_size(layers, k));
        if (!listing->boundary)
            merge_faces(&solver.kernel, &layers->polytopes[k], listing->tolerance);
    }
    kernel_free(&solver.kernel);
}
