#include "hull/geometry.h"
#include "hull/central.h"
#include "hull/verify_sizes.h"
#include "space/hull.h"
#include "space/measures.h"
#include "space/verify.h"

static Fault find(Solver *solver, const Search *search, Cloud *cloud, Layers *layers)
{
    const bool with_faces = search->polytopes || search->check;
    if (search->limit.most_layers > 0) {
        peel3(solver, search, cloud, layers);
        if (with_faces)
            layers_add_polytopes(solver->kernel.pool.model, &search->listing, layers);
    } else {
        Point3List listed = {0};
        layers->polytopes = with_faces ? memory_new(1, sizeof(Polytope)) : NULL;
        hull3_find(solver, search->algorithm, &search->listing, cloud_points3(cloud), cloud->count,
                   (Hull3Results){.listed = &listed, .polytope = layers->polytopes});
        layers_take(layers, cloud_of_list(listed));
    }
    return FAULT_NONE;
}

static const char *check_sizes(Kernel *kernel, const Search *search, const Layers *layers,
                               size_t layer)
{
    (void)search;
    const Polytope *hull = &layers->polytopes[layer];
    const double volume = measure3_volume(kernel, hull);
    const double area = measure3_area(kernel, hull);
    return verify_sizes(kernel->pool.model, &hull->corners, &hull->faces, &volume, &area);
}

/* The spare points and filters of all sets take about 3 MB together, or 3 kB each if that is
 * more. */
static bool reduce(Solver *solver, const Search *search, Cloud *points, Pruning *renewed)
{
    /* A corner that a limit leaves out may be chosen when points are added. */
    Listing kept = search->listing;
    kept.most_corners = 0;
    Point3List listed = {0};
    Gauge *gauge = NULL;
    hull3_find(solver, search->algorithm, &kept, cloud_points3(points), points->count,
               (Hull3Results){.listed = &listed,
                              .gauge = renewed ? &gauge : NULL,
                              .nodes = renewed ? renewed->spare : 0});
    points->count = 0;
    cloud_add_all(points, listed.at, listed.count);
    list_free(&listed);
    if (renewed)
        filter_set_gauge(&renewed->filter, gauge);
    return true;
}

const Geometry space_geometry = {.least_sampled = 2048,
                                 .find = find,
                                 .reduce = reduce,
                                 .check_layer = verify_polyhedron,
                                 .check_sizes = check_sizes,
                                 .central = central_to_front};
