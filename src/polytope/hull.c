#include "polytope/hull.h"

#include "geom/keyed.h"
#include "polytope/corners.h"
#include "polytope/facets.h"
#include "polytope/measures.h"
#include "polytope/triangulation.h"

enum {
    MOST_MADE_FOR_KEPT = 6 /* simplices made for each that stays, in a hull near the limit */
};

static double simplices_a_corner(const Sites *sites)
{
    return 30 * pow(4, (double)sites->dimension - 4);
}

/* How many simplices can be made in the time that linear programs would take if every site were a
 * corner; or 0 if, in that case too, the usual number of simplices would take longer. The costs are
 * rough ones, in nanoseconds. */
static size_t simplices_worth_making(const Sites *sites)
{
    const double size = (double)sites->dimension;
    const double count = (double)sites->count;
    const double program = size * size * (count / 4 + 50 * size);
    const double simplex = 10 * size * size;
    return program < simplex * simplices_a_corner(sites)
               ? 0
               : (size_t)fmin(count * program / simplex, 0x1p40);
}

/* Which wanted results need the facets. For a flat set, the rest are 0 or follow from its corners.
 */
static unsigned wanted_of_facets(const Sites *sites, unsigned wanted)
{
    const size_t lacking = sites->places.axes - sites->dimension;
    return wanted &
           (lacking == 0 ? WANTS_ALL : (lacking == 1 ? WANTS_AREA : 0) | WANTS_FLAT_FACETS);
}

static SimplexLimit limit_for(const Sites *sites, const HullRequest *request, bool for_filter)
{
    const size_t most = most_simplices(sites->dimension);
    const bool needs_facets = wanted_of_facets(sites, request->wanted);
    if (request->wanted & FACES_IF_CHEAP && needs_facets && request->method != BY_FACETS)
        return (SimplexLimit){most,
                              (size_t)fmax((double)simplices_worth_making(sites),
                                           2 * simplices_a_corner(sites) * (double)sites->count)};
    if (needs_facets || request->method == BY_FACETS)
        return (SimplexLimit){most, MOST_MADE_FOR_KEPT * most};
    if (request->method == BY_PROGRAMS)
        return (SimplexLimit){0, 0};
    const bool filters = for_filter && sites->dimension <= MOST_FILTERED_AXES && !sites->flat.rows;
    return (SimplexLimit){
        most, size_max(simplices_worth_making(sites), filters ? 256 * sites->count : 0)};
}

static void set_corners(const Sites *sites, const Role *roles, Polytope *hull)
{
    for (size_t site = 0; site < sites->count; site++)
        if (roles[site] == CORNER)
            cloud_add(&hull->corners, site_record(sites, site));
    sort_records_by_index(&hull->corners, 0);
}

static void set_faces(const Sites *sites, Polytope *hull)
{
    const size_t count = hull->corners.count;
    for (size_t side = 0; sites->dimension + 1 == sites->places.axes && side < 2; side++) {
        for (uint32_t i = 0; i < count; i++)
            list_add(&hull->faces.rings, i);
        faces_close(&hull->faces);
    }
    Faces *facets = sites_are_flat(sites) ? &hull->flat_facets : &hull->faces;
    uint32_t *numbers = memory_new(sites->count, sizeof *numbers);
    for (uint32_t i = 0; i < count; i++)
        numbers[sites_find(sites, cloud_at(&hull->corners, i))] = i;
    for (size_t i = 0; i < facets->rings.count; i++)
        facets->rings.at[i] = numbers[facets->rings.at[i]];
    facets_sort(facets, count);
    free(numbers);
}

static bool find_roles(const Solver *solver, const HullRequest *request, Sites *sites, Role *roles,
                       Polytope *hull, HullResults results)
{
    EllipsoidFilter *filter = results.filter;
    if (sites->dimension == 0) {
        roles[0] = CORNER;
        return true;
    }
    const unsigned wanted = wanted_of_facets(sites, request->wanted);
    const bool boundary = request->listing.boundary && !sites_are_flat(sites);
    const SimplexLimit limit = limit_for(sites, request, filter != NULL);
    Triangulation triangulation = {0};
    const bool built =
        limit.in_all > 0 && triangulate(&triangulation, sites, limit, request->progress);
    if (built) {
        if (wanted & (WANTS_AREA | WANTS_VOLUME))
            polytope_measure(&triangulation, wanted, solver->threads, hull);
        Faces *facets = wanted & WANTS_FLAT_FACETS ? &hull->flat_facets : NULL;
        facets_find(&triangulation, boundary, roles, wanted & WANTS_FACES ? &hull->faces : facets);
        if (filter)
            ellipsoid_filter_build(filter, &triangulation);
    }
    triangulation_free(&triangulation);
    if (built || (wanted && !(request->wanted & FACES_IF_CHEAP)))
        return built;
    const RolesWanted of_boundary = results.polytope ? BOUNDARY_TOO : BOUNDARY_AS_CORNERS;
    corners_find(sites, boundary ? of_boundary : CORNERS_ONLY, roles,
                 limit.in_all > 0 ? NULL : request->progress);
    return true;
}

static void mark_listed(const Sites *sites, const Listing *listing, const Role *roles,
                        bool *is_listed)
{
    const Role least = !listing->boundary ? CORNER : (sites_are_flat(sites) ? UNLISTED : BOUNDARY);
    const bool every_copy = listing->every_copy || listing->boundary;
    for (size_t i = 0; i < sites->points.count; i++) {
        const uint32_t site = sites->site_of[i];
        is_listed[i] = roles[site] >= least && (every_copy || sites->lowest[site] == i);
    }
}

bool polytope_find(Solver *solver, const HullRequest *request, const Cloud *points,
                   HullResults results)
{
    Sites sites;
    sites_start(&sites, &solver->kernel, points, results.filter ? COARSE_FRAME : FINE_FRAME);
    Role *roles = memory_zeroed(sites.count, sizeof *roles);
    Polytope hull = {cloud_new(points->axes), .dimension = sites.dimension};
    const bool found = find_roles(solver, request, &sites, roles, &hull, results);
    if (found && results.is_listed)
        mark_listed(&sites, &request->listing, roles, results.is_listed);
    if (found && results.polytope) {
        set_corners(&sites, roles, &hull);
        if (request->wanted & WANTS_FACES)
            set_faces(&sites, &hull);
        *results.polytope = hull;
    } else {
        polytope_free(&hull);
    }
    free(roles);
    sites_free(&sites);
    return found;
}
