#include "hull/geometry.h"
#include "hull/central.h"
#include "plane/verify.h"

const char no_hull[] = "there is no hull";

/* The verifier has a kernel of its own, so that its tests are not counted as the algorithm's. */
static const char *check(Model model, const Listing *listing, const PointList *input,
                         const Layers *layers)
{
    Kernel kernel = {.pool.model = model};
    const char *fault = verify_layers(&kernel, listing, input, layers);
    kernel_free(&kernel);
    return fault;
}

static const char *find(Solver *solver, const Search *search, Cloud *cloud, Layers *layers)
{
    PointList *points = &cloud->flat;
    PointList input = search->check ? list_copy(points->at, points->count) : (PointList){0};
    if (search->limit.most_layers > 0) {
        peel(solver, search->algorithm, &search->listing, search->limit, points, layers);
    } else {
        hull_list(solver, search->algorithm, &search->listing, points->at, points->count,
                  &layers->listed);
        layers_close(layers);
    }
    const char *fault = search->check && layers->count > 0
                            ? check(solver->kernel.pool.model, &search->listing, &input, layers)
                            : NULL;
    list_free(&input);
    return fault;
}

static void renew_filter(Kernel *kernel, const Listing *listing, const Point *ring, size_t count,
                         Pruning *pruning)
{
    PointList corners = {0};
    if (listing->every_copy)
        hull_corners(kernel, ring, count, &corners);
    const Polygon hull =
        listing->every_copy ? polygon_of(corners.at, corners.count) : polygon_of(ring, count);
    strip_filter_build(&pruning->filter, kernel, &hull,
                       size_min(hull.count + pruning->spare / 2, MOST_STRIPS), listing->tolerance);
    list_free(&corners);
}

/* A point's layer only deepens as others are added, so what is inside the last layer stays there.
 */
static bool prune(Solver *solver, const Search *search, Cloud *cloud, Pruning *pruning,
                  size_t lists)
{
    PointList *points = &cloud->flat;
    const size_t before = points->count;
    const size_t room = points->capacity;
    Layers kept = {0};
    find(solver, search, cloud, &kept);
    points->count = 0;
    list_room(points, room);
    list_add_all(points, kept.listed.at, kept.listed.count);
    pruning_make_room(pruning, lists);
    pruning_schedule(pruning, before, points->count);
    if (kept.count >= search->limit.most_layers)
        renew_filter(&solver->kernel, &search->listing, layer_points(&kept, kept.count - 1),
                     layer_size(&kept, kept.count - 1), pruning);
    layers_free(&kept);
    return true;
}

static const char *central(Kernel *kernel, Cloud *cloud, size_t *count, bool checked)
{
    const Sites sites = {cloud->flat.at, cloud->flat.count, NULL};
    const size_t wanted = *count;
    *count = central_to_front(kernel, sites, wanted);
    return checked && !central_is_right(kernel->pool.model, sites, wanted, *count) ? NOT_CENTRAL
                                                                                   : NULL;
}

const Geometry plane_geometry = {2, 1024, find, prune, central};
