#include "space/locate.h"

#include "space/flat.h"

static void project_hull(Locator *locator, Kernel *kernel)
{
    const Polytope *hull = locator->hull;
    const Cloud *corners = &hull->corners;
    const bool polygon = face_count(&hull->faces) > 0;
    PointList *ring = &locator->projection;
    locator->axis = span_of(kernel, cloud_points3(corners), corners->count).axis;
    for (size_t k = 0; k < corners->count; k++)
        list_add(ring,
                 point3_projection(&cloud_points3(corners)[polygon ? hull->faces.rings.at[k] : k],
                                   locator->axis));
    if (ring->count > 2 && orientation(kernel, &ring->at[0], &ring->at[1], &ring->at[2]) == RIGHT)
        points_reverse(ring->at, ring->count);
    ring_start_at_smallest(ring->at, ring->count);
    locator->polygon = polygon_of(ring->at, ring->count);
}

void locator_start(Locator *locator, Kernel *kernel, const Polytope *hull)
{
    *locator = (Locator){.hull = hull};
    if (!polyhedron_is_solid(hull)) {
        project_hull(locator, kernel);
        return;
    }
    locator->surface.points =
        list_copy(Point3List, cloud_points3(&hull->corners), hull->corners.count);
    surface_from_faces(&locator->surface, &hull->faces);
    locator->jumper = jump_walker_new(&locator->surface, kernel);
}

void locator_free(Locator *locator)
{
    jump_walker_free(&locator->jumper);
    surface_free(&locator->surface);
    list_free(&locator->projection);
}

/* Whether the point is in the plane, on the line or at the place that the corners span. */
static bool is_in_span(Kernel *kernel, const Cloud *corners, const Point3 *point)
{
    const Point3 *at = cloud_points3(corners);
    if (corners->count == 1)
        return same_place3(at, point);
    if (corners->count == 2)
        return facing_axis(kernel, &at[0], &at[1], point) == NO_AXIS;
    return orientation3(kernel, &at[0], &at[1], &at[2], point) == COPLANAR;
}

Location locator_locate(Locator *locator, Kernel *kernel, const Point3 *point)
{
    if (polyhedron_is_solid(locator->hull))
        return jump_walker_locate(&locator->jumper, kernel, point);
    const Point projection = point3_projection(point, locator->axis);
    return is_in_span(kernel, &locator->hull->corners, point) &&
                   polygon_locate(kernel, &locator->polygon, &projection) != OUTSIDE
               ? ON_BOUNDARY
               : OUTSIDE;
}
