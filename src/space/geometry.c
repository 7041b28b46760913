#include "hull/geometry.h"
#include "base/random.h"
#include "hull/central.h"
#include "hull/pruning.h"
#include "hull/verify_sizes.h"
#include "space/hull.h"
#include "space/measures.h"
#include "space/verify.h"

enum {
    SAMPLE_STEP = 32,
    LEAST_SAMPLED = 2048,
    LAST_PASSED = 512,
    COARSE_NODES = 2048
};

static Fault find(Solver *solver, const Search *search, Cloud *cloud, Layers *layers)
{
    const Model model = solver->kernel.pool.model;
    const bool with_faces = search->polytopes || search->check;
    Point3List points = list_of_cloud(Point3List, cloud);
    Point3List input =
        search->check ? list_copy(Point3List, points.at, points.count) : (Point3List){0};
    if (search->limit.most_layers > 0) {
        peel3(solver, search->algorithm, &search->listing, search->limit, &points, layers);
        *cloud = cloud_of_list(points);
        if (with_faces)
            layers_add_polytopes(model, &search->listing, layers);
    } else {
        Point3List listed = {0};
        layers->polytopes = with_faces ? memory_new(1, sizeof(Polytope)) : NULL;
        hull3_find(solver, search->algorithm, &search->listing, points.at, points.count,
                   (Hull3Results){.listed = &listed, .polytope = layers->polytopes});
        layers_take(layers, cloud_of_list(listed));
    }
    Kernel kernel = {.pool.model = model};
    const char *fault = NULL;
    if (search->check && search->listing.most_corners > 0) {
        const Cloud all = cloud_of_list(input);
        fault = verify_shape(&kernel, layers->polytopes);
        fault = fault
                    ? fault
                    : verify_limit(&space_geometry, model, &search->listing, &all, &layers->listed);
    } else if (search->check && layers->count > 0) {
        fault = verify_layers3(&kernel, &search->listing, &input, layers);
    }
    for (size_t k = 0; search->check && search->polytopes && !fault && k < layers->count; k++) {
        const Polytope *hull = &layers->polytopes[k];
        const double volume = measure3_volume(&kernel, hull);
        const double area = measure3_area(&kernel, hull);
        fault = verify_sizes(model, &hull->corners, &hull->faces, &volume, &area);
    }
    kernel_free(&kernel);
    list_free(&input);
    return fault_of_check(solver, fault);
}

/* When all points are corners, each pruning would cost as much as the final hull. */
static bool sample_is_futile(Solver *solver, const Listing *kept, const Cloud *points)
{
    Point3List sample = {0};
    Point3List listed = {0};
    uint64_t seed = points->count;
    for (size_t start = 0; start + SAMPLE_STEP <= points->count; start += SAMPLE_STEP)
        list_add(&sample, cloud_points3(points)[start + random_next(&seed) % SAMPLE_STEP]);
    const uint64_t thrown_away = solver->thrown_away;
    hull3_list(solver, &auto_algorithm, kept, sample.at, sample.count, &listed);
    solver->thrown_away = thrown_away;
    const bool futile = pruning_is_futile(sample.count, listed.count);
    list_free(&sample);
    list_free(&listed);
    return futile;
}

/* If the filter has let nearly every row through, the input is sorted. The next rows will then lie
 * beyond the new gauge too, and a small one will do. */
static size_t useful_nodes(const Pruning *pruning, const Cloud *points)
{
    const size_t last = points->count - 1;
    if (last < LAST_PASSED)
        return pruning->spare;
    const uint64_t rows = cloud_index(points, last) - cloud_index(points, last - LAST_PASSED);
    return rows < LAST_PASSED * 4 / 3 ? size_min(pruning->spare, COARSE_NODES) : pruning->spare;
}

/* Leaves the points that the search may yet list, in index order, and renews the gauge. It
 * leaves them all if a sample shows that few would go. The spare points and filters of all `sets`
 * lists take about 3 MB together, or 3 kB each if that is more. Pruning whenever it is due costs an
 * expected O(n log n) in all. */
static bool prune(Solver *solver, const Search *search, Cloud *points, Pruning *pruning,
                  size_t sets)
{
    const size_t before = points->count;
    /* A corner that a limit leaves out may be chosen when points are added. */
    Listing kept = search->listing;
    kept.most_corners = 0;
    if (pruning->was_futile && before >= LEAST_SAMPLED && sample_is_futile(solver, &kept, points)) {
        pruning_schedule(pruning, before, before);
        return true;
    }
    pruning_make_room(pruning, points, sets);
    Point3List listed = {0};
    Gauge *gauge = NULL;
    hull3_find(solver, search->algorithm, &kept, cloud_points3(points), before,
               (Hull3Results){.listed = &listed,
                              .gauge = search->algorithm->find ? NULL : &gauge,
                              .nodes = useful_nodes(pruning, points)});
    points->count = 0;
    cloud_add_all(points, listed.at, listed.count);
    list_free(&listed);
    filter_set_gauge(&pruning->filter, gauge);
    pruning_schedule(pruning, before, points->count);
    return true;
}

const Geometry space_geometry = {.find = find, .prune = prune, .central = central_to_front};
