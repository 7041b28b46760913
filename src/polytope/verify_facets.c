/* Each facet given must be a true one. The facets of a polytope are connected by their ridges, so
 * they are all there if each ridge of one is a ridge of another. A simplex's ridges are plain to
 * see. Those of any other facet are taken from its own hull, a dimension lower. */
#include "polytope/verify.h"

#include "polytope/facets.h"

static bool is_well_formed(const Faces *facets, size_t corners, bool may_repeat)
{
    for (size_t id = 0; id < face_count(facets); id++) {
        const Face facet = face_at(facets, id);
        for (size_t k = 0; k < facet.count; k++)
            if (facet.at[k] >= corners || (k > 0 && facet.at[k - 1] >= facet.at[k]))
                return false;
        if (id > 0 && face_order(face_at(facets, id - 1), facet) >= (may_repeat ? 1 : 0))
            return false;
    }
    return true;
}

/* Picks corners of the facet that span a hyperplane, and miss the centre. */
static bool find_spanning(Sites *sites, Basis *basis, Face facet, uint32_t *ids)
{
    basis_reset(basis, sites->dimension + 1);
    centre_column(sites, basis->column);
    basis_enter(basis);
    size_t found = 0;
    for (size_t k = 0; k < facet.count && found < sites->dimension; k++) {
        site_column(sites, facet.at[k], basis->column);
        if (basis_enter(basis) != NO_ROW)
            ids[found++] = facet.at[k];
    }
    return found == sites->dimension;
}

/* The filter tells sides by the origin, and the exact test by the centre. Both are strictly inside,
 * so if all corners are on or beneath the hyperplane by either, it supports the hull. */
static const char *check_support(TieBreaker *ties, Basis *basis, Face facet)
{
    Sites *sites = ties->sites;
    const size_t size = sites->dimension;
    uint32_t ids[MOST_AXES] = {0};
    double normal[MOST_AXES];
    if (facet.count < size)
        return "a facet has too few corners";
    memcpy(ids, facet.at, size * sizeof *ids);
    double error = hyperplane_through(sites, ids, normal);
    if (!(error < 0x1p-10)) {
        if (!find_spanning(sites, basis, facet, ids))
            return "a facet does not span a hyperplane of the boundary";
        error = hyperplane_through(sites, ids, normal);
    }
    for (uint32_t site = 0, next = 0; site < sites->count; site++) {
        const bool is_on = next < facet.count && facet.at[next] == site;
        next += is_on;
        if (is_on && facet.count == size)
            continue;
        const double height = dot_product(normal, site_working(sites, site), size) - 1;
        if (hyperplane_side(ties, ids, normal, site, (Estimate){height, error}) !=
            (is_on ? ON_HYPERPLANE : BENEATH))
            return "a facet does not have just the corners on a supporting hyperplane";
    }
    return NULL;
}

static bool add_ridges(const Sites *sites, Face facet, Faces *ridges)
{
    if (facet.count == sites->dimension) {
        for (size_t lacking = 0; lacking < facet.count; lacking++) {
            list_add_all(&ridges->rings, facet.at, lacking);
            list_add_all(&ridges->rings, facet.at + lacking + 1, facet.count - lacking - 1);
            faces_close(ridges);
        }
        return true;
    }
    Cloud corners = cloud_new(sites->points.axes);
    for (size_t k = 0; k < facet.count; k++)
        cloud_add(&corners, site_record(sites, facet.at[k]));
    Sites own;
    Triangulation triangulation;
    Faces found = {0};
    Role *roles = memory_zeroed(facet.count, sizeof *roles);
    sites_start(&own, sites->kernel, &corners, FINE_FRAME);
    const bool built = triangulate(&triangulation, &own, (SimplexLimit){INT32_MAX, SIZE_MAX}, NULL);
    if (built)
        facets_find(&triangulation, false, roles, &found);
    for (size_t id = 0; id < face_count(&found); id++) {
        const Face ridge = face_at(&found, id);
        for (size_t k = 0; k < ridge.count; k++)
            list_add(&ridges->rings, facet.at[ridge.at[k]]);
        faces_close(ridges);
    }
    free(roles);
    faces_free(&found);
    triangulation_free(&triangulation);
    sites_free(&own);
    cloud_free(&corners);
    return built;
}

static bool is_closed(const Sites *sites, const Faces *facets)
{
    Faces ridges = {0};
    bool closed = face_count(facets) > sites->dimension;
    for (size_t id = 0; closed && id < face_count(facets); id++)
        closed = add_ridges(sites, face_at(facets, id), &ridges);
    facets_sort(&ridges, sites->count);
    closed &= face_count(&ridges) % 2 == 0;
    for (size_t id = 0; closed && id < face_count(&ridges); id += 2)
        closed = face_order(face_at(&ridges, id), face_at(&ridges, id + 1)) == 0;
    faces_free(&ridges);
    return closed;
}

const char *verify_facets(Sites *corners, const Faces *facets)
{
    if (!is_well_formed(facets, corners->count, sites_are_flat(corners)))
        return "the facets are out of order";
    if (sites_are_flat(corners)) {
        const size_t sides = corners->dimension + 1 == corners->places.axes ? 2 : 0;
        return face_count(facets) == sides && facets->rings.count == sides * corners->count
                   ? NULL
                   : "a flat hull has the wrong facets";
    }
    TieBreaker ties = {.sites = corners};
    Basis basis = {0};
    const char *fault = NULL;
    for (size_t id = 0; !fault && id < face_count(facets); id++)
        fault = check_support(&ties, &basis, face_at(facets, id));
    basis_free(&basis);
    tie_breaker_free(&ties);
    return fault || is_closed(corners, facets) ? fault : "a facet is missing";
}
