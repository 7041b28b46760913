#include "output/plane/outline.h"

#include "plane/hull.h"

Polygon hull_polygon(Printer *printer, const Hull *hull)
{
    printer->kernel.pool.model = hull->answer->model;
    const Cloud corners = hull_corner_view(hull);
    return polygon_of(cloud_points(&corners), corners.count);
}

/* Both of the ring's chains are in sorted order under either model. So it is simple and
 * anticlockwise if each place between its ends is on the inner side of the opposite chain. */
static bool is_valid(Kernel *kernel, const PointList *ring)
{
    const Polygon chains = polygon_of(ring->at, ring->count);
    bool valid = ring->count >= 3;
    PolygonWalk walk = walk_start(&chains);
    for (size_t i = 1; i < chains.turn && valid; i++) {
        walk_to(&walk, &ring->at[i]);
        valid = line_side(kernel, &walk.upper, &ring->at[i]) == LEFT;
    }
    walk = walk_start(&chains);
    for (size_t i = ring->count - 1; i > chains.turn && valid; i--) {
        walk_to(&walk, &ring->at[i]);
        valid = line_side(kernel, &walk.lower, &ring->at[i]) == LEFT;
    }
    return valid;
}

static PointList without_copies(Cloud listed)
{
    const Point *points = cloud_points(&listed);
    PointList places = {0};
    for (size_t i = 0; i < listed.count; i++)
        if (i == 0 || !same_place(&points[i], &points[i - 1]))
            list_add(&places, points[i]);
    return places;
}

GeometryType outline_of(Printer *printer, const Hull *hull, Layers *parts)
{
    /* A ring through the points near the boundary could cross itself. */
    const bool corners_only = printer->task->search.listing.tolerance > 0;
    PointList ring = without_copies(corners_only ? hull_corner_view(hull) : hull->listed);
    if (printer->side != WHOLE_HULL) {
        layers_take(parts, cloud_of_list(ring));
        return ring.count > 1 ? LINE_STRING : POINT;
    }
    Kernel *kernel = &printer->kernel;
    GeometryType type = type_with(hull_corner_view(hull).count);
    kernel->pool.model = MODEL_BINARY;
    if (type == POLYGON && ring.count > 0 && !is_valid(kernel, &ring)) {
        hull_corners(kernel, ring.at, ring.count, &ring);
        type = type_with(ring.count);
    }
    kernel->pool.model = hull->answer->model;
    layers_take(parts, cloud_of_list(ring));
    return type;
}
