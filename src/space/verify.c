#include "space/verify.h"

#include "geom/lookup.h"
#include "space/band.h"
#include "space/locate.h"
#include "space/order.h"

/* A hull that has passed verify_shape, and what is needed to prove where points lie in it. */
typedef struct {
    Kernel *kernel;
    Locator locator;
    Band3 band; /* has no nodes if there is no tolerance */
    PlaceTable corners;
    uint32_t (*anchor_faces)[2]; /* for each corner, 1 + each face it shares with the anchor */
} VerifiedHull;

static void verified_hull_start(VerifiedHull *verified, Kernel *kernel, const Polytope *hull,
                                double tolerance)
{
    *verified =
        (VerifiedHull){kernel, .corners = place_table_of(hull->corners),
                       .anchor_faces = memory_zeroed(hull->corners.count, sizeof(uint32_t[2]))};
    locator_start(&verified->locator, kernel, hull);
    if (tolerance > 0)
        verified->band = band3_new(hull, tolerance);
    for (uint32_t i = 0; i < face_count(&hull->faces); i++) {
        const Face face = face_at(&hull->faces, i);
        bool has_anchor = false;
        for (size_t k = 0; k < face.count; k++)
            has_anchor |= face.at[k] == verified->locator.surface.anchor;
        for (size_t k = 0; k < face.count && has_anchor; k++) {
            uint32_t *faces = verified->anchor_faces[face.at[k]];
            faces[faces[0] != 0] = i + 1;
        }
    }
}

static void verified_hull_free(VerifiedHull *verified)
{
    locator_free(&verified->locator);
    band3_free(&verified->band);
    place_table_free(&verified->corners);
    free(verified->anchor_faces);
}

/* Whether the anchor and these corners of a facet all lie on one face. */
static bool is_on_anchor_face(const VerifiedHull *verified, const uint32_t *corners, size_t count)
{
    if (count == 0 || count == 3)
        return count == 0;
    const uint32_t *a = verified->anchor_faces[corners[0]];
    const uint32_t *b = verified->anchor_faces[corners[count - 1]];
    return (a[0] && (a[0] == b[0] || a[0] == b[1])) || (a[1] && (a[1] == b[0] || a[1] == b[1]));
}

/* The proof is a tetrahedron of corners that holds the point. */
static Location prove_location(void *hull, const double *record, const double **corner)
{
    VerifiedHull *verified = hull;
    const Point3 *point = (const Point3 *)record;
    *corner = lowest_copy(&verified->corners, record);
    if (*corner)
        return ON_BOUNDARY;
    Kernel *kernel = verified->kernel;
    Locator *locator = &verified->locator;
    if (!polyhedron_is_solid(locator->hull))
        return locator_locate(locator, kernel, point);
    const Point3 *at = cloud_points3(&locator->hull->corners);
    const Point3 *anchor = &at[locator->surface.anchor];
    const uint32_t *ids =
        locator->surface.facets[jump_walker_find(&locator->jumper, kernel, point).facet].vertex;
    const Plane3 base = plane_through(&at[ids[0]], &at[ids[1]], &at[ids[2]]);
    const int height = plane_side(kernel, &base, point);
    if (height == ABOVE || plane_side(kernel, &base, anchor) != BELOW)
        return OUTSIDE;
    uint32_t weighted[3];
    size_t count = 0;
    for (size_t k = 0; k < 3; k++) {
        const int side =
            orientation3(kernel, &at[ids[(k + 2) % 3]], &at[ids[(k + 1) % 3]], anchor, point);
        if (side == ABOVE)
            return OUTSIDE;
        if (side == BELOW)
            weighted[count++] = ids[k];
    }
    return height == COPLANAR || is_on_anchor_face(verified, weighted, count) ? ON_BOUNDARY
                                                                              : INSIDE;
}

static bool is_near(void *hull, const double *at)
{
    const VerifiedHull *verified = hull;
    return band3_find(verified->kernel, &verified->band, (const Point3 *)at);
}

const char *verify_polyhedron(Kernel *kernel, Claim *claim)
{
    const char *fault = cloud_indices_rise(&claim->listed) ? verify_shape(kernel, claim->polytope)
                                                           : "a layer is out of order";
    if (fault)
        return fault;
    const double tolerance = claim->search->listing.tolerance;
    VerifiedHull verified;
    verified_hull_start(&verified, kernel, claim->polytope, tolerance);
    const ProvedHull proof = {&verified, prove_location, tolerance > 0 ? is_near : NULL};
    sort_by_nearness(cloud_points3(&claim->listed), claim->listed.count);
    sort_by_nearness(cloud_points3(&claim->inner), claim->inner.count);
    fault = verify_listed(claim, &proof);
    fault = fault ? fault : verify_inner(claim, &proof);
    verified_hull_free(&verified);
    return fault;
}
