#include "hull/central.h"
#include "hull/peeler.h"
#include "polytope/hull.h"
#include "polytope/outliers.h"
#include "polytope/verify.h"

static Method method_of(const Search *search)
{
    return search->algorithm->find ? BY_FACETS : BY_COST;
}

static Fault mark_listed(Solver *solver, const Search *search, const Cloud *points, bool *is_listed,
                         Polytope *hull)
{
    const HullRequest request = {method_of(search), search->listing, search->wanted,
                                 search->limit.most_layers > 0 ? NULL : solver->progress};
    return polytope_find(solver, &request, points, (HullResults){is_listed, .polytope = hull})
               ? FAULT_NONE
               : FAULT_TOO_MANY_FACETS;
}

static Fault find(Solver *solver, const Search *search, Cloud *points, Layers *layers)
{
    static const Peeler peeler = {&polytope_geometry, mark_listed, .mark_deep = polytope_mark_deep};
    return peeler_find(&peeler, solver, search, points, layers);
}

static bool reduce(Solver *solver, const Search *search, Cloud *points, Pruning *renewed)
{
    EllipsoidFilter *filter = renewed ? &renewed->filter.ellipsoid : NULL;
    bool *is_listed = memory_new(points->count, sizeof *is_listed);
    /* Outliers would spoil the filter, so they are just kept. */
    const Cloud near = cloud_slice(points, 0,
                                   filter && !solver->kernel.mixture.kind ? outliers_to_end(points)
                                                                          : points->count);
    polytope_find(solver, &(HullRequest){method_of(search), .listing = search->listing}, &near,
                  (HullResults){is_listed, .filter = filter});
    size_t count = 0;
    for (size_t i = 0; i < points->count; i++)
        if (i >= near.count || is_listed[i])
            memmove(cloud_at(points, count++), cloud_at(points, i), record_bytes(points->axes));
    points->count = count;
    free(is_listed);
    /* The cost of a pruning grows faster than its corners, and the points inside add little. */
    if (renewed)
        pruning_set_spare(renewed, size_max(renewed->spare, count * size_max(16, count / 16)));
    return true;
}

const Geometry polytope_geometry = {.least_pruned = 256,
                                    .least_sampled = 256,
                                    .find = find,
                                    .reduce = reduce,
                                    .check_layer = polytope_verify,
                                    .check_sizes = polytope_verify_sizes,
                                    .central = central_to_front};
