/* Space's part in peeling by repeated hulls. */
#include "space/hull.h"

#include "hull/peeler.h"
#include "plane/peel/peel.h"
#include "space/flat.h"
#include "space/locate.h"
#include "space/order.h"

/* The points are numbered by position while their hull is found. */
static Fault mark_listed(Solver *solver, const Search *search, const Cloud *points, bool *is_listed,
                         Polytope *hull)
{
    (void)hull;
    Point3 *at = cloud_points3(points);
    uint64_t *indices = memory_new(points->count, sizeof *indices);
    for (size_t i = 0; i < points->count; i++) {
        indices[i] = at[i].index;
        at[i].index = i;
        is_listed[i] = false;
    }
    Point3List listed = {0};
    hull3_list(solver, search->algorithm, &search->listing, at, points->count, &listed);
    for (size_t i = 0; i < listed.count; i++)
        is_listed[listed.at[i].index] = true;
    for (size_t i = 0; i < points->count; i++)
        at[i].index = indices[i];
    list_free(&listed);
    free(indices);
    return FAULT_NONE;
}

static void mark_deep(Solver *solver, const Cloud *sample, const Cloud *points, bool *is_deep)
{
    Polytope hull;
    Gauge *gauge = NULL;
    hull3_find(
        solver, &auto_algorithm, &(Listing){0}, cloud_points3(sample), sample->count,
        (Hull3Results){.polytope = &hull, &gauge, .nodes = gauge_nodes_for(points->count, 3)});
    size_t deep = 0;
    for (size_t i = 0; i < points->count; i++)
        deep += is_deep[i] = gauge_holds_point3(gauge, &cloud_points3(points)[i]);
    /* The points may lie in a shell that is too thin for the gauge. */
    if (deep < points->count / 3) {
        Locator locator;
        locator_start(&locator, &solver->kernel, &hull);
        for (size_t i = 0; i < points->count; i++)
            is_deep[i] = is_deep[i] || locator_locate(&locator, &solver->kernel,
                                                      &cloud_points3(points)[i]) == INSIDE;
        locator_free(&locator);
    }
    free(gauge);
    polytope_free(&hull);
}

/* Once a layer is flat, the plane's code peels the projections of the rest. A projection does not
 * keep distances, so it cannot serve with a tolerance. */
static bool finish_if_flat(Solver *solver, const Search *search, Cloud *points, Layers *layers)
{
    const Cloud last = layer_at(layers, layers->count - 1);
    if (points->count == 0 || search->listing.tolerance > 0)
        return false;
    const Span3 span = span_of(&solver->kernel, cloud_points3(&last), last.count);
    if (span.dimensions == 3)
        return false;
    PointList projections = projections_of(cloud_points3(points), points->count, span.axis);
    const PeelLimit limit = {search->limit.most_layers - layers->count,
                             search->limit.most_points - layers->listed.count};
    Layers rings = layers_new(2);
    peel(solver, search->algorithm, &search->listing, limit, &projections, &rings);
    for (size_t ring = 0; ring < rings.count; ring++) {
        const size_t start = layers->listed.count;
        for (size_t i = 0; i < layer_size(&rings, ring); i++)
            cloud_add(&layers->listed, cloud_at(points, layer_points(&rings, ring)[i].index));
        sort_records_by_index(&layers->listed, start);
        layers_close(layers);
    }
    Cloud rest = cloud_new(3);
    for (size_t i = 0; i < projections.count; i++)
        cloud_add(&rest, cloud_at(points, projections.at[i].index));
    cloud_free(points);
    *points = rest;
    layers_free(&rings);
    list_free(&projections);
    return true;
}

void peel3(Solver *solver, const Search *search, Cloud *points, Layers *layers)
{
    static const Peeler peeler = {&space_geometry, mark_listed, mark_deep, finish_if_flat};
    assert(search->listing.every_copy && layers->count == 0);
    peeler_find(&peeler, solver,
                &(Search){search->algorithm, search->listing, .limit = search->limit}, points,
                layers);
}
