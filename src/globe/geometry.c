/* The plane's code does the work, on a chart. */
#include "hull/geometry.h"

#include "globe/listing.h"
#include "globe/measures.h"
#include "globe/prune.h"
#include "globe/verify.h"
#include "hull/central.h"
#include "hull/nearest.h"

static void add_corners(Model model, bool boundary, Layers *layers)
{
    layers->polytopes = memory_new(layers->count, sizeof(Polytope));
    for (size_t k = 0; k < layers->count; k++) {
        const PointList corners =
            globe_corners(model, layer_points(layers, k), layer_size(layers, k), boundary);
        layers->polytopes[k] = (Polytope){.corners = cloud_of_list(corners)};
    }
}

static Fault find(Solver *solver, const Search *search, Cloud *cloud, Layers *layers)
{
    const Point *places = cloud_points(cloud);
    const Model model = solver->kernel.pool.model;
    Chart chart;
    if (!chart_choose(&chart, model, places, cloud->count))
        return FAULT_NO_HULL;
    const PointList projected =
        chart_project(&chart, places, cloud->count, search->listing.boundary);
    Cloud images = cloud_of_list(projected);
    Search on_chart = *search;
    on_chart.polytopes = false;
    Solver on_plane = *solver;
    on_plane.kernel = (Kernel){.pool.model = MODEL_BINARY};
    const Fault fault = geometry_find(&plane_geometry, &on_plane, &on_chart, &images, layers);
    kernel_retire(&on_plane.kernel, &solver->kernel);
    solver->thrown_away = on_plane.thrown_away;
    solver->failed_check = on_plane.failed_check;
    globe_restore_layers(model, places, cloud->count, layers);
    if (search->polytopes && search->listing.every_copy)
        add_corners(model, search->listing.boundary, layers);
    if (search->limit.most_layers > 0) {
        globe_restore_points(places, cloud->count, &images);
        cloud->count = 0;
        cloud_absorb(cloud, &images);
    }
    cloud_free(&images);
    return fault;
}

static const char *check_sizes(Kernel *kernel, const Search *search, const Layers *layers,
                               size_t layer)
{
    (void)kernel, (void)search;
    const Cloud corners = layer_corners(layers, layer);
    const Point *ring = cloud_points(&corners);
    return verify_globe_area(ring, corners.count, geodesic_area(ring, corners.count));
}

static bool reduce(Solver *solver, const Search *search, Cloud *cloud, Pruning *renewed)
{
    const GlobePruning wanted = {solver->kernel.pool.model, search->listing,
                                 search->limit.most_layers,
                                 renewed ? size_min(renewed->spare / 2, MOST_STRIPS) : 0,
                                 renewed ? NULL : search->algorithm};
    Kernel binary = {.pool.model = MODEL_BINARY};
    InteriorFilter unwanted = {0};
    PointList places = list_of_cloud(PointList, cloud);
    const bool fits =
        globe_prune(&binary, &wanted, &places, renewed ? &renewed->filter : &unwanted);
    *cloud = cloud_of_list(places);
    filter_free(&unwanted);
    kernel_retire(&binary, &solver->kernel);
    return fits;
}

typedef struct {
    Model model;
    Point centre;
} MeanPlace;

/* Non-negative doubles are ordered as their bits are. */
static void key_by_angle(void *context, Cloud places, uint64_t *keys)
{
    const MeanPlace *mean = context;
    for (size_t i = 0; i < places.count; i++)
        keys[i] = double_to_bits(
            fabs(globe_distance_key(mean->model, &mean->centre, &cloud_points(&places)[i])));
}

static bool are_nearest(MeanPlace *mean, const Cloud *places, size_t wanted, size_t kept)
{
    uint64_t *keys = memory_new(places->count, sizeof *keys);
    key_by_angle(mean, *places, keys);
    uint64_t farthest = 0;
    for (size_t i = 0; i < kept; i++)
        farthest = keys[i] > farthest ? keys[i] : farthest;
    size_t nearer = 0;
    size_t within = 0;
    for (size_t i = 0; i < places->count; i++) {
        nearer += keys[i] < farthest;
        within += keys[i] <= farthest;
    }
    free(keys);
    return nearer < wanted && within == kept && kept >= wanted;
}

static const char *central(Kernel *kernel, Cloud *places, size_t *count, bool check)
{
    const Model model = kernel->pool.model;
    MeanPlace mean = {model, globe_mean(model, cloud_points(places), places->count)};
    const size_t wanted = *count;
    *count = nearest_to_front(places, wanted, &(Distance){&mean, key_by_angle, 0, key_by_angle});
    return check && !are_nearest(&mean, places, wanted, *count) ? NOT_CENTRAL : NULL;
}

const Geometry globe_geometry = {.most_pruned_layers = 32,
                                 .find = find,
                                 .reduce = reduce,
                                 .check_sizes = check_sizes,
                                 .central = central};
