#include "space/geometry.h"

#include "hull/central.h"
#include "space/peel.h"
#include "space/prune.h"
#include "space/verify.h"

/* Uses up `found`. */
static Layers project_points(Layers3 *found)
{
    const Cloud listed = {.solid = found->listed};
    const Layers layers = {cloud_flat_copy(&listed, 3), found->ends, found->count, found->capacity,
                           memory_new(found->listed.count, sizeof(double))};
    for (size_t i = 0; i < found->listed.count; i++)
        layers.heights[i] = found->listed.at[i].z;
    list3_free(&found->listed);
    return layers;
}

static const char *find(Solver *solver, const Search *search, Cloud *cloud, Layers *layers)
{
    Point3List *points = &cloud->solid;
    Point3List input = search->check ? list3_copy(points->at, points->count) : (Point3List){0};
    Layers3 found = {0};
    if (search->limit.most_layers > 0) {
        peel3(solver, search->algorithm, &search->listing, search->limit, points, &found);
    } else {
        hull3_list(solver, search->algorithm, &search->listing, points->at, points->count,
                   &found.listed);
        layers3_close(&found);
    }
    Kernel kernel = {.pool.model = solver->kernel.pool.model};
    const char *fault = search->check && found.count > 0
                            ? verify_layers3(&kernel, &search->listing, &input, &found)
                            : NULL;
    kernel_free(&kernel);
    list3_free(&input);
    *layers = project_points(&found);
    return fault;
}

static bool prune(Solver *solver, const Search *search, Cloud *cloud, Pruning *pruning,
                  size_t lists)
{
    prune3(solver, &search->listing, pruning, &cloud->solid, lists);
    return true;
}

static const char *central(Kernel *kernel, Cloud *cloud, size_t *count, bool check)
{
    Point3List *points = &cloud->solid;
    double *heights = memory_new(points->count, sizeof *heights);
    uint64_t *indices = memory_new(points->count, sizeof *indices);
    const Sites sites = {memory_new(points->count, sizeof(Point)), points->count, heights};
    for (size_t i = 0; i < points->count; i++) {
        sites.at[i] = (Point){points->at[i].x, points->at[i].y, i};
        heights[i] = points->at[i].z;
        indices[i] = points->at[i].index;
    }
    const size_t wanted = *count;
    *count = central_to_front(kernel, sites, wanted);
    const bool right = !check || central_is_right(kernel->pool.model, sites, wanted, *count);
    for (size_t i = 0; i < points->count; i++)
        points->at[i] = (Point3){sites.at[i].x, sites.at[i].y, heights[sites.at[i].index],
                                 indices[sites.at[i].index]};
    free(sites.at);
    free(indices);
    free(heights);
    return right ? NULL : NOT_CENTRAL;
}

const Geometry space_geometry = {3, 0, find, prune, central};
