#include "hull/geometry.h"

/* Sets `corners` to those of a hull with no limit, and checks them. */
static const char *find_verified(const Geometry *geometry, Model model, double tolerance,
                                 const Cloud *points, Cloud *corners)
{
    Solver solver = {.kernel.pool.model = model};
    Cloud copy = cloud_copy(points);
    Layers hull = layers_new(points->axes);
    const char *fault =
        geometry->find(
            &solver,
            &(Search){.algorithm = &auto_algorithm, .listing.tolerance = tolerance, .check = true},
            &copy, &hull)
            ? solver.failed_check
            : NULL;
    corners->count = 0;
    cloud_absorb(corners, &hull.listed);
    layers_free(&hull);
    cloud_free(&copy);
    kernel_free(&solver.kernel);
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
