#include "hull/central.h"
#include "space/peel.h"
#include "space/prune.h"
#include "space/verify.h"

static const char *find(Solver *solver, const Search *search, Cloud *cloud, Layers *layers)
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
            layers_add_polytopes(model, layers);
    } else {
        Point3List listed = {0};
        layers->polytopes = with_faces ? memory_new(1, sizeof(Polytope)) : NULL;
        hull3_find(solver, search->algorithm, &search->listing, points.at, points.count,
                   (Hull3Results){&listed, .polytope = layers->polytopes});
        layers_take(layers, cloud_of_list(listed));
    }
    Kernel kernel = {.pool.model = model};
    const char *fault = search->check && layers->count > 0
                            ? verify_layers3(&kernel, &search->listing, &input, layers)
                            : NULL;
    kernel_free(&kernel);
    list_free(&input);
    return fault;
}

const Geometry space_geometry = {0, find, prune3, central_to_front};
