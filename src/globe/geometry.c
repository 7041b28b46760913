/* The plane's code does the work, on a chart. */
#include "globe/geometry.h"

#include "globe/listing.h"
#include "globe/mean.h"
#include "globe/prune.h"
#include "hull/nearest.h"

static const char *find(Solver *solver, const Search *search, Cloud *cloud, Layers *layers)
{
    PointList *places = &cloud->flat;
    const Model model = solver->kernel.pool.model;
    Chart chart;
    if (!chart_choose(&chart, model, places->at, places->count))
        return no_hull;
    Cloud images = {chart_project(&chart, places->at, places->count, search->listing.boundary)};
    solver->kernel.pool.model = MODEL_BINARY;
    const char *fault = plane_geometry.find(solver, search, &images, layers);
    solver->kernel.pool.model = model;
    globe_restore_layers(model, places->at, places->count, layers);
    if (search->limit.most_layers > 0) {
        globe_restore_points(places->at, places->count, &images.flat);
        places->count = 0;
        list_absorb(places, &images.flat);
    }
    cloud_free(&images);
    return fault;
}

static bool prune(Solver *solver, const Search *search, Cloud *cloud, Pruning *pruning,
                  size_t lists)
{
    Kernel *kernel = &solver->kernel;
    const size_t before = cloud_count(cloud);
    pruning_make_room(pruning, lists);
    const GlobePruning wanted = {kernel->pool.model, search->listing, search->limit.most_layers,
                                 size_min(pruning->spare / 2, MOST_STRIPS)};
    kernel->pool.model = MODEL_BINARY;
    const bool fits = globe_prune(kernel, &wanted, &cloud->flat, &pruning->filter);
    kernel->pool.model = wanted.model;
    pruning_schedule(pruning, before, cloud_count(cloud));
    return fits;
}

typedef struct {
    Model model;
    Point centre;
} Middle;

/* The bits of a double that is not negative are in its order. */
static void key_by_angle(void *context, const Point *places, size_t count, uint64_t *keys)
{
    const Middle *middle = context;
    for (size_t i = 0; i < count; i++) {
        const double key = fabs(globe_distance_key(middle->model, &middle->centre, &places[i]));
        memcpy(&keys[i], &key, sizeof key);
    }
}

static bool are_nearest(Middle *middle, const PointList *places, size_t wanted, size_t kept)
{
    uint64_t *keys = memory_new(places->count, sizeof *keys);
    key_by_angle(middle, places->at, places->count, keys);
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

static const char *central(Kernel *kernel, Cloud *cloud, size_t *count, bool check)
{
    PointList *places = &cloud->flat;
    const Model model = kernel->pool.model;
    Middle middle = {model, globe_mean(model, places->at, places->count)};
    const size_t wanted = *count;
    *count = nearest_to_front(places->at, places->count, wanted,
                              &(Distance){&middle, key_by_angle, 0, key_by_angle});
    return check && !are_nearest(&middle, places, wanted, *count) ? NOT_CENTRAL : NULL;
}

const Geometry globe_geometry = {2, 32, find, prune, central};
