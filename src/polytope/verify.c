#include "polytope/verify.h"

#include "geom/keyed.h"
#include "hull/verify_sizes.h"
#include "polytope/hull.h"
#include "polytope/locate.h"
#include "polytope/triangulation.h"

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

typedef struct {
    PolytopeLocator locator;
    LocationWanted question;
} ProvedPolytope;

static Location locate(void *hull, const double *at, const double **corner)
{
    ProvedPolytope *proved = hull;
    const uint32_t site = sites_find(&proved->locator.sites, at);
    *corner = site == NO_SITE ? NULL : site_record(&proved->locator.sites, site);
    return polytope_locate(&proved->locator, at, proved->question);
}

const char *polytope_verify(Kernel *kernel, Claim *claim)
{
    const Search *search = claim->search;
    const Polytope *hull = claim->polytope;
    if (hull->corners.count == 0)
        return "a hull has no corners";
    if (!cloud_indices_rise(&hull->corners) || !cloud_indices_rise(&claim->listed))
        return "points are out of order";
    ProvedPolytope proved = {.question =
                                 search->listing.boundary ? WHERE_EXACTLY : WHETHER_OUTSIDE};
    const ProvedHull proof = {&proved, .locate = locate};
    polytope_locator_start(&proved.locator, kernel, &hull->corners);
    const char *fault = check_corners(&proved.locator, hull);
    fault = fault ? fault : verify_listed(claim, &proof);
    fault = fault ? fault : verify_inner(claim, &proof);
    if (!fault && (search->wanted & FACES_IF_CHEAP ? face_count(&hull->faces) > 0
                                                   : search->wanted & WANTS_FACES))
        fault = verify_facets(&proved.locator.sites, &hull->faces);
    polytope_locator_free(&proved.locator);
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

const char *polytope_verify_sizes(Kernel *kernel, const Search *search, const Layers *layers,
                                  size_t layer)
{
    const Polytope *hull = &layers->polytopes[layer];
    const unsigned wanted = search->wanted;
    if (!(wanted & (WANTS_AREA | WANTS_VOLUME)))
        return NULL;
    Sites sites;
    Faces simplices = {0};
    sites_start(&sites, kernel, &hull->corners, FINE_FRAME);
    if (sites.dimension + (wanted & WANTS_AREA ? 1 : 0) >= hull->corners.axes)
        cut_boundary(&sites, &simplices);
    const char *fault = verify_sizes(kernel->pool.model, &hull->corners, &simplices,
                                     wanted & WANTS_VOLUME ? &hull->volume : NULL,
                                     wanted & WANTS_AREA ? &hull->area : NULL);
    faces_free(&simplices);
    sites_free(&sites);
    return fault;
}
