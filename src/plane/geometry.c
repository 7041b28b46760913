#include "hull/geometry.h"
#include "hull/central.h"
#include "hull/verify_sizes.h"
#include "plane/measures/measures.h"
#include "plane/peel/peel.h"
#include "plane/polygon.h"
#include "plane/verify.h"

static void add_corners(Model model, Layers *layers)
{
    Kernel kernel = {.pool.model = model};
    layers->polytopes = memory_new(layers->count, sizeof(Polytope));
    for (size_t k = 0; k < layers->count; k++) {
        PointList corners = {0};
        hull_corners(&kernel, layer_points(layers, k), layer_size(layers, k), &corners);
        layers->polytopes[k] = (Polytope){.corners = cloud_of_list(corners)};
    }
    kernel_free(&kernel);
}

static const char *check_sizes(Kernel *kernel, const Search *search, const Layers *layers,
                               size_t layer)
{
    (void)search;
    const Cloud corners = layer_corners(layers, layer);
    const Polygon polygon = polygon_of(cloud_points(&corners), corners.count);
    const double area = measure_mass(kernel, &polygon).area;
    const double perimeter = measure_perimeter(kernel, &polygon);
    Faces edges = {0};
    for (size_t i = 0; i < corners.count; i++) {
        list_add(&edges.rings, (uint32_t)i);
        list_add(&edges.rings, (uint32_t)((i + 1) % corners.count));
        faces_close(&edges);
    }
    const char *fault = verify_sizes(kernel->pool.model, &corners, &edges, &area, &perimeter);
    faces_free(&edges);
    return fault;
}

static Fault find(Solver *solver, const Search *search, Cloud *cloud, Layers *layers)
{
    PointList points = list_of_cloud(PointList, cloud);
    if (search->limit.most_layers > 0) {
        peel(solver, search->algorithm, &search->listing, search->limit, &points, layers);
        *cloud = cloud_of_list(points);
    } else {
        PointList listed = {0};
        hull_list(solver, search->algorithm, &search->listing, points.at, points.count, &listed);
        layers_take(layers, cloud_of_list(listed));
    }
    if (search->polytopes && search->listing.every_copy)
        add_corners(solver->kernel.pool.model, layers);
    return FAULT_NONE;
}

static void renew_filter(Kernel *kernel, const Listing *listing, const Point *ring, size_t count,
                         Pruning *pruning)
{
    PointList corners = {0};
    if (listing->every_copy)
        hull_corners(kernel, ring, count, &corners);
    const Polygon hull =
        listing->every_copy ? polygon_of(corners.at, corners.count) : polygon_of(ring, count);
    const size_t nodes = gauge_nodes_for(8 * (hull.count + pruning->spare), 2);
    filter_set_gauge(&pruning->filter,
                     polygon_gauge(&hull, kernel->pool.model, listing->tolerance, nodes));
    list_free(&corners);
}

/* A point's layer only deepens as others are added, so one inside the last layer stays there. */
static bool reduce(Solver *solver, const Search *search, Cloud *points, Pruning *renewed)
{
    const size_t before = points->count;
    const size_t room = points->capacity;
    Layers kept = layers_new(2);
    find(solver, search, points, &kept);
    points->count = 0;
    cloud_room(points, room);
    cloud_add_all(points, kept.listed.at, kept.listed.count);
    /* If nearly all points are corners, a new filter would be dear and no better. */
    if (renewed && kept.count >= search->limit.most_layers &&
        !(pruning_is_futile(before, points->count) && renewed->filter.gauge))
        renew_filter(&solver->kernel, &search->listing, layer_points(&kept, kept.count - 1),
                     layer_size(&kept, kept.count - 1), renewed);
    layers_free(&kept);
    return true;
}

const Geometry plane_geometry = {.most_pruned_layers = 1024,
                                 .find = find,
                                 .reduce = reduce,
                                 .check_layer = verify_ring,
                                 .check_sizes = check_sizes,
                                 .central = central_to_front};
