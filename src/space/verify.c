#include "space/verify.h"

#include "space/band.h"
#include "space/locate.h"
#include "space/order.h"

/* A hull that has passed verify_shape, and what is needed to prove where points lie in it. */
typedef struct {
    Kernel *kernel;
    Locator locator;
    Band3 band;                  /* has no nodes if there is no tolerance */
    Point3List by_place;         /* the corners */
    uint32_t (*anchor_faces)[2]; /* for each corner, 1 + each face it shares with the anchor */
} VerifiedHull;

static void verified_hull_start(VerifiedHull *verified, Kernel *kernel, const Polytope *hull,
                                double tolerance)
{
    *verified = (VerifiedHull){
        kernel,
        .by_place = list_copy(Point3List, cloud_points3(&hull->corners), hull->corners.count),
        .anchor_faces = memory_zeroed(hull->corners.count, sizeof(uint32_t[2]))};
    qsort(verified->by_place.at, verified->by_place.count, sizeof(Point3), compare_places3);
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
    list_free(&verified->by_place);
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

/* OUTSIDE stands for anything that cannot be proved to be in a tetrahedron of corners. */
static Location prove_location(VerifiedHull *verified, const Point3 *point)
{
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

static const Point3 *corner_at(const VerifiedHull *verified, const Point3 *place)
{
    return bsearch(place, verified->by_place.at, verified->by_place.count, sizeof *place,
                   compare_places3);
}

static bool is_in_band(const VerifiedHull *verified, const Point3 *point)
{
    return verified->band.nodes && band3_find(verified->kernel, &verified->band, point);
}

static const char *check_listed(VerifiedHull *verified, const Listing *listing, const Point3 *point)
{
    if (listing->boundary) {
        const Location location = prove_location(verified, point);
        return location == ON_BOUNDARY || (location == INSIDE && is_in_band(verified, point))
                   ? NULL
                   : "a listed point is not on the boundary";
    }
    const Point3 *corner = corner_at(verified, point);
    if (!corner)
        return "a listed point is not a corner";
    return listing->every_copy || corner->index == point->index
               ? NULL
               : "coincident points are listed wrongly";
}

static const char *check_unlisted(VerifiedHull *verified, const Listing *listing,
                                  const Point3 *point)
{
    const Location location = prove_location(verified, point);
    if (location == OUTSIDE)
        return !listing->boundary && is_in_band(verified, point) ? NULL
                                                                 : "a point lies outside the hull";
    if (listing->boundary && (location == ON_BOUNDARY || is_in_band(verified, point)))
        return "a point on the boundary is missing";
    if (location == INSIDE)
        return NULL;
    const Point3 *corner = corner_at(verified, point);
    return corner && (listing->every_copy || point->index < corner->index)
               ? "a copy of a corner is missing"
               : NULL;
}

typedef const char *PointCheck(VerifiedHull *verified, const Listing *listing, const Point3 *point);

static const char *check_each(VerifiedHull *verified, const Listing *listing, PointCheck *check,
                              const Point3 *points, size_t count)
{
    Point3List sorted = list_copy(Point3List, points, count);
    sort_by_nearness(sorted.at, count);
    const char *fault = NULL;
    for (size_t i = 0; i < count && !fault; i++)
        fault = check(verified, listing, &sorted.at[i]);
    list_free(&sorted);
    return fault;
}

/* Adds to `rest` the points that are not in `part`, all of which must be among them. */
static const char *subtract(const Point3 *points, size_t count, const Cloud *part, Point3List *rest)
{
    Point3List sorted = list_copy(Point3List, cloud_points3(part), part->count);
    qsort(sorted.at, sorted.count, sizeof(Point3), compare_indices3);
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        const Point3 *same =
            bsearch(&points[i], sorted.at, sorted.count, sizeof *same, compare_indices3);
        if (same && same_place3(same, &points[i]))
            found++;
        else
            list_add(rest, points[i]);
    }
    list_free(&sorted);
    return found == part->count ? NULL : "a listed point is repeated or is not in the input";
}

/* The hull's corners must be among `listed`, and no point of `inner` may be one to list. */
static const char *check_layer(Kernel *kernel, const Listing *listing, const Polytope *hull,
                               const Point3 *listed, size_t size, const Point3 *inner, size_t count)
{
    if (size == 0)
        return "a layer is empty";
    for (size_t i = 1; i < size; i++)
        if (listed[i - 1].index >= listed[i].index)
            return "a layer is out of order";
    Point3List others = {0};
    const char *fault = verify_shape(kernel, hull);
    fault = fault ? fault : subtract(listed, size, &hull->corners, &others);
    if (!fault) {
        VerifiedHull verified;
        verified_hull_start(&verified, kernel, hull, listing->tolerance);
        fault = check_each(&verified, listing, check_listed, others.at, others.count);
        fault = fault ? fault : check_each(&verified, listing, check_unlisted, inner, count);
        verified_hull_free(&verified);
    }
    list_free(&others);
    return fault;
}

/* Layers nest, so a point need only be checked against the layer just outside its own. Corners
 * that are peeled with a tolerance do not, so there it is checked against every earlier layer. */
const char *verify_layers3(Kernel *kernel, const Listing *listing, const Point3List *points,
                           const Layers *layers)
{
    if (layers->count == 0)
        return points->count == 0 ? NULL : "there is no hull";
    Point3List rest = {0};
    const char *fault = subtract(points->at, points->count, &layers->listed, &rest);
    const bool nested = listing->boundary || listing->tolerance == 0;
    for (size_t k = layers->count; k-- > 0 && !fault;) {
        fault = check_layer(kernel, listing, &layers->polytopes[k], layer_points3(layers, k),
                            layer_size(layers, k), rest.at, rest.count);
        rest.count = nested ? 0 : rest.count;
        list_add_all(&rest, layer_points3(layers, k), layer_size(layers, k));
    }
    list_free(&rest);
    return fault;
}
