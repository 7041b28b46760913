#include "polytope/agreement.h"

#include "polytope/locate.h"
#include "polytope/reference.h"

static uint32_t lowest_copies(const Cloud *points)
{
    uint32_t lowest = (1U << points->count) - 1;
    for (size_t i = 0; i < points->count; i++)
        for (size_t k = 0; k < points->count; k++)
            if (cloud_index(points, k) < cloud_index(points, i) &&
                same_coordinates(cloud_at(points, k), cloud_at(points, i), points->axes))
                lowest &= ~(1U << i);
    return lowest;
}

static bool lists_the_same(Solver *solver, const Cloud *points, const ReferenceHull *wanted)
{
    const Listing listings[] = {
        {.tolerance = 0}, {.every_copy = true}, {.boundary = true, .every_copy = true}};
    const uint32_t sets[] = {wanted->corners & lowest_copies(points), wanted->corners,
                             wanted->boundary};
    bool same = true;
    for (size_t way = 0; way < 2 * COUNT_OF(listings); way++) {
        bool is_listed[REFERENCE_POINTS] = {false};
        const HullRequest request = {way % 2 ? BY_FACETS : BY_PROGRAMS,
                                     .listing = listings[way / 2]};
        same &= polytope_find(solver, &request, points, (HullResults){.is_listed = is_listed});
        for (size_t i = 0; i < points->count; i++)
            same &= is_listed[i] == (sets[way / 2] >> i & 1);
    }
    return same;
}

static bool has_the_facets(const Cloud *points, const Polytope *hull, const ReferenceHull *wanted)
{
    if (wanted->dimension < points->axes)
        return face_count(&hull->faces) == (wanted->dimension + 1 == points->axes ? 2 : 0);
    const uint32_t corners = wanted->corners & lowest_copies(points);
    size_t matches = 0;
    for (size_t id = 0; id < face_count(&hull->faces); id++) {
        const Face facet = face_at(&hull->faces, id);
        uint32_t set = 0;
        for (size_t k = 0; k < facet.count; k++)
            for (size_t i = 0; i < points->count; i++)
                set |=
                    (uint32_t)(cloud_index(points, i) == cloud_index(&hull->corners, facet.at[k]))
                    << i;
        for (size_t i = 0; i < wanted->facets.count; i++)
            matches += set == (wanted->facets.at[i] & corners);
    }
    return matches == wanted->facets.count && matches == face_count(&hull->faces);
}

/* The last point is located among the corners of the others. */
static bool locates_the_same(Solver *solver, const Cloud *points)
{
    const Cloud others = cloud_slice(points, 0, points->count - 1);
    const double *query = cloud_at(points, others.count);
    Polytope hull;
    polytope_find(solver, &(HullRequest){.method = BY_COST}, &others,
                  (HullResults){.polytope = &hull});
    PolytopeLocator locator;
    polytope_locator_start(&locator, &solver->kernel, &hull.corners);
    const bool same = polytope_locate(&locator, query, WHERE_EXACTLY) ==
                      reference_location(solver->kernel.pool.model, &others, query);
    polytope_locator_free(&locator);
    polytope_free(&hull);
    return same;
}

static const char *shape_disagreement(Solver *solver, const Cloud *points,
                                      const ReferenceHull *wanted)
{
    Cloud copy = cloud_copy(points);
    Layers layers = layers_new(points->axes);
    const char *fault = geometry_find(&polytope_geometry, solver,
                                      &(Search){&auto_algorithm, .check = true, .polytopes = true,
                                                .wanted = WANTS_ALL},
                                      &copy, &layers)
                            ? "there is a fault"
                            : NULL;
    const Polytope *hull = layers.polytopes;
    if (!fault && hull->dimension != wanted->dimension)
        fault = "the dimension";
    if (!fault && !has_the_facets(points, hull, wanted))
        fault = "the facets";
    if (!fault && hull->volume != wanted->volume)
        fault = "the volume";
    /* An area that is halfway between two doubles may be rounded to either. */
    if (!fault && nextafter(hull->area, wanted->area) != wanted->area)
        fault = "the area";
    layers_free(&layers);
    cloud_free(&copy);
    return fault;
}

const char *polytope_disagreement(Model model, const Cloud *points)
{
    if (points->count == 0)
        return NULL;
    Solver solver = {.kernel.pool.model = model};
    ReferenceHull wanted = reference_polytope(model, points, true);
    const char *fault = lists_the_same(&solver, points, &wanted)
                            ? shape_disagreement(&solver, points, &wanted)
                            : "the points listed";
    if (!fault && points->count > 1 && !locates_the_same(&solver, points))
        fault = "a location";
    list_free(&wanted.facets);
    kernel_free(&solver.kernel);
    return fault;
}
