#include "hull/verify.h"

#include "geom/lookup.h"

static bool is_near(const ProvedHull *hull, const double *at)
{
    return hull->is_near && hull->is_near(hull->state, at);
}

const char *verify_listed(const Claim *claim, const ProvedHull *hull)
{
    const Listing *listing = &claim->search->listing;
    size_t corners = 0;
    for (size_t i = 0; i < claim->listed.count; i++) {
        const double *at = cloud_at(&claim->listed, i);
        const double *corner = NULL;
        const Location location = hull->locate(hull->state, at, &corner);
        const uint64_t index = cloud_index(&claim->listed, i);
        if (corner && record_index(corner, claim->listed.axes) == index)
            corners++;
        else if (corner &&
                 (!listing->every_copy || index < record_index(corner, claim->listed.axes)))
            return "coincident points are listed wrongly";
        else if (!corner && !listing->boundary)
            return "a listed point is not a corner";
        else if (location == OUTSIDE || (location == INSIDE && !is_near(hull, at)))
            return "a listed point is not on the boundary";
    }
    return corners == claim->polytope->corners.count ? NULL : "a corner is not listed";
}

const char *verify_inner(const Claim *claim, const ProvedHull *hull)
{
    const Listing *listing = &claim->search->listing;
    const Cloud *inner = &claim->inner;
    for (size_t i = 0; i < inner->count; i++) {
        const double *at = cloud_at(inner, i);
        const double *corner = NULL;
        const Location location = hull->locate(hull->state, at, &corner);
        if (location == OUTSIDE && !is_near(hull, at))
            return "a point lies outside the hull";
        if (listing->boundary && (location != INSIDE || is_near(hull, at)))
            return "a point on the boundary is missing";
        if (corner &&
            (listing->every_copy || cloud_index(inner, i) < record_index(corner, inner->axes)))
            return "a copy of a corner is missing";
    }
    return NULL;
}

/* Drops the listed points, all of which must be there. */
static const char *drop_listed(Cloud *points, const Cloud *listed)
{
    const Cloud all = *points;
    HashTable table = index_table_of(listed);
    points->count = 0;
    for (size_t i = 0; i < all.count; i++) {
        const uint32_t same = index_find(&table, listed, cloud_index(&all, i));
        if (same == NO_ID || !same_coordinates(cloud_at(listed, same), cloud_at(&all, i), all.axes))
            memmove(cloud_at(points, points->count++), cloud_at(&all, i), record_bytes(all.axes));
    }
    hash_free(&table);
    return points->count + listed->count == all.count
               ? NULL
               : "a listed point is repeated or is not in the input";
}

/* Layers nest, so a point need only be checked against the layer just outside its own. Corners
 * that are peeled with a tolerance do not, so there it is checked against every earlier layer. */
static const char *check_layers(const Geometry *geometry, Kernel *kernel, const Search *search,
                                Cloud points, const Layers *layers)
{
    const bool nested = search->listing.boundary || search->listing.tolerance == 0;
    Claim claim = {search, .inner = points};
    const char *fault = layers->count == 0 && search->limit.most_layers == 0
                            ? "there is no hull"
                            : drop_listed(&claim.inner, &layers->listed);
    for (size_t k = layers->count; k-- > 0 && !fault;) {
        const Cloud listed = layer_at(layers, k);
        claim.polytope = layers->polytopes ? &layers->polytopes[k] : NULL;
        claim.listed = cloud_copy(&listed);
        fault = listed.count > 0 ? geometry->check_layer(kernel, &claim) : "a layer is empty";
        claim.inner.count = nested ? 0 : claim.inner.count;
        cloud_absorb(&claim.inner, &claim.listed);
    }
    cloud_free(&claim.inner);
    return fault;
}

/* Sets `corners` to those of a hull with no limit, and checks them. */
static const char *find_verified(const Geometry *geometry, Model model, double tolerance,
                                 const Cloud *points, Cloud *corners)
{
    const char *fault = NULL;
    corners->count = 0;
    cloud_add_all(corners, points->at, points->count);
    geometry_keep_listed(geometry, model, (Listing){.tolerance = tolerance}, corners, &fault);
    return fault;
}

/* Both are in the order in which a hull is listed, but a ring may start anywhere. */
static bool is_among(const Cloud *part, const Cloud *whole)
{
    size_t found = 0;
    for (size_t i = 0; i < 2 * whole->count && found < part->count; i++) {
        const size_t at = i % whole->count;
        found += cloud_index(whole, at) == cloud_index(part, found) &&
                 same_coordinates(cloud_at(whole, at), cloud_at(part, found), part->axes);
    }
    return found == part->count;
}

static bool are_equal(const Cloud *a, const Cloud *b)
{
    return a->count == b->count && cloud_index(a, 0) == cloud_index(b, 0) && is_among(a, b);
}

const char *verify_limit(const Geometry *geometry, Model model, const Listing *listing,
                         const Cloud *points, const Cloud *listed)
{
    if (listed->count == 0 || listed->count > listing->most_corners)
        return "there are too many corners, or none";
    Cloud corners = cloud_new(points->axes);
    const char *fault = find_verified(geometry, model, 0, listed, &corners);
    if (!fault && !are_equal(listed, &corners))
        fault = "the corners are not listed as their own hull";
    fault = fault ? fault : find_verified(geometry, model, 0, points, &corners);
    if (!fault && !is_among(listed, &corners))
        fault = "a listed point is not a corner";
    if (!fault && listing->tolerance > 0)
        fault = find_verified(geometry, model, listing->tolerance, points, &corners);
    if (!fault && corners.count <= listing->most_corners && !are_equal(listed, &corners))
        fault = "a corner is missing, though the limit has room for it";
    cloud_free(&corners);
    return fault;
}

const char *verify_answer(const Geometry *geometry, const Kernel *like, const Search *search,
                          Cloud points, const Layers *layers)
{
    Kernel kernel = kernel_like(like);
    const char *fault = NULL;
    if (geometry->check_layer && search->listing.most_corners > 0) {
        fault =
            verify_limit(geometry, kernel.pool.model, &search->listing, &points, &layers->listed);
        points.count = 0; /* the others may be anywhere */
        cloud_add_all(&points, layers->listed.at, layers->listed.count);
    }
    if (geometry->check_layer && !fault)
        fault = check_layers(geometry, &kernel, search, points, layers);
    else
        cloud_free(&points);
    for (size_t k = 0; search->polytopes && !fault && k < layers->count; k++)
        fault = geometry->check_sizes(&kernel, search, layers, k);
    kernel_free(&kernel);
    return fault;
}
