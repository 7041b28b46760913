#include "polytope/verify.h"

#include "geom/keyed.h"
#include "hull/verify_sizes.h"
#include "polytope/hull.h"
#include "polytope/locate.h"
#include "polytope/triangulation.h"

static bool is_in_index_order(const Cloud *points)
{
    for (size_t i = 1; i < points->count; i++)
        if (cloud_index(points, i - 1) >= cloud_index(points, i))
            return false;
    return true;
}

/* Whether the record is the next of a list, which is then passed. */
static bool is_next(const Cloud *list, size_t *next, const double *record)
{
    const bool same = *next < list->count &&
                      cloud_index(list, *next) == record_index(record, list->axes) &&
                      same_coordinates(cloud_at(list, *next), record, list->axes);
    *next += same;
    return same;
}

static const char *check_corners(PolytopeLocator *locator, const Polytope *hull)
{
    const Sites *sites = &locator->sites;
    LinearProgram *program = &locator->program;
    if (sites->count != hull->corners.count)
        return "a corner is given twice";
    if (sites->dimension != hull->dimension)
        return "the dimension is wrong";
    for (size_t k = sites->dimension > 0 ? sites->count : 0; k-- > 0;) {
        const size_t position = program_guards(program) + k;
        const uint32_t site = program->members.ids.at[position];
        panel_remove(&program->members, position);
        if (program_locate(program, site_record(sites, site), site_working(sites, site),
                           WHETHER_OUTSIDE) != OUTSIDE)
            return "a corner is in the hull of the others";
        program_add(program, site);
    }
    return NULL;
}

/* Takes the listed points out of `left`, which is in index order. */
static const char *check_points(PolytopeLocator *locator, const Listing *listing,
                                const Cloud *listed, Cloud *left)
{
    const Cloud *corners = &locator->sites.points;
    size_t next_listed = 0;
    size_t next_corner = 0;
    size_t kept = 0;
    for (size_t i = 0; i < left->count; i++) {
        const double *point = cloud_at(left, i);
        const Location location =
            polytope_locate(locator, point, listing->boundary ? WHERE_EXACTLY : WHETHER_OUTSIDE);
        if (location == OUTSIDE)
            return "a point is outside the hull";
        const bool is_corner = is_next(corners, &next_corner, point);
        const uint32_t site = sites_find(&locator->sites, point);
        if (site != NO_SITE && cloud_index(corners, site) > cloud_index(left, i))
            return "a corner is not its lowest copy";
        const bool belongs = listing->boundary     ? location == ON_BOUNDARY
                             : listing->every_copy ? site != NO_SITE
                                                   : is_corner;
        if (is_next(listed, &next_listed, point) != belongs)
            return belongs ? "a point that should be listed is not" : "a point is wrongly listed";
        if (!belongs)
            memmove(cloud_at(left, kept++), point, record_bytes(left->axes));
    }
    left->count = kept;
    return next_listed < listed->count || next_corner < corners->count
               ? "a point of the hull is not one of the set"
               : NULL;
}

static const char *check_layer(Kernel *kernel, const Listing *listing, bool with_faces,
                               const Polytope *hull, const Cloud *listed, Cloud *left)
{
    if (hull->corners.count == 0)
        return "a hull has no corners";
    if (!is_in_index_order(&hull->corners) || !is_in_index_order(listed))
        return "points are out of order";
    PolytopeLocator locator;
    polytope_locator_start(&locator, kernel, &hull->corners);
    const char *fault = check_corners(&locator, hull);
    fault = fault ? fault : check_points(&locator, listing, listed, left);
    if (!fault && with_faces)
        fault = verify_facets(&locator.sites, &hull->faces);
    polytope_locator_free(&locator);
    return fault;
}

/* The boundary of a hull that lacks one dimension is the hull itself, once for each side. */
static void cut_boundary(Sites *sites, Faces *simplices)
{
    Triangulation triangulation;
    const bool built =
        triangulate(&triangulation, sites, (SimplexLimit){INT32_MAX, SIZE_MAX}, NULL);
    const bool is_flat = sites_are_flat(sites);
    for (size_t i = 0; built && i < triangulation.count << is_flat; i++) {
        for (size_t k = 0; k < sites->dimension; k++)
            list_add(&simplices->rings,
                     sites->lowest[vertices_of(&triangulation, i >> is_flat)[k]]);
        if (is_flat)
            list_add(&simplices->rings, 0);
        faces_close(simplices);
    }
    triangulation_free(&triangulation);
}

const char *polytope_verify_sizes(Model model, unsigned wanted, const Polytope *hull)
{
    if (!(wanted & (WANTS_AREA | WANTS_VOLUME)))
        return NULL;
    Kernel kernel = {.pool.model = model};
    Sites sites;
    Faces simplices = {0};
    sites_start(&sites, &kernel, &hull->corners, FINE_FRAME);
    if (sites.dimension + (wanted & WANTS_AREA ? 1 : 0) >= hull->corners.axes)
        cut_boundary(&sites, &simplices);
    const char *fault = verify_sizes(model, &hull->corners, &simplices,
                                     wanted & WANTS_VOLUME ? &hull->volume : NULL,
                                     wanted & WANTS_AREA ? &hull->area : NULL);
    faces_free(&simplices);
    sites_free(&sites);
    kernel_free(&kernel);
    return fault;
}

const char *polytope_verify(const Kernel *like, const Listing *listing, bool with_faces,
                            const Cloud *points, const Layers *layers)
{
    Kernel kernel = kernel_like(like);
    Cloud left = cloud_copy(points);
    sort_records_by_index(&left, 0);
    const char *fault = NULL;
    for (size_t k = 0; !fault && k < layers->count; k++) {
        const Cloud listed = layer_at(layers, k);
        fault = check_layer(&kernel, listing, with_faces, &layers->polytopes[k], &listed, &left);
    }
    cloud_free(&left);
    kernel_free(&kernel);
    return fault;
}
