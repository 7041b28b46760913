#include "space/flat.h"

#include "space/orient.h"

Span3 span_of(Kernel *kernel, const Point3 *points, size_t count)
{
    assert(count > 0);
    const Point3 *least = points;
    const Point3 *most = points;
    for (const Point3 *point = points + 1; point < points + count; point++) {
        if (place3_before(point, least))
            least = point;
        else if (place3_before(most, point))
            most = point;
    }
    Span3 span = {least != most, {(uint32_t)(least - points), (uint32_t)(most - points)}, NO_AXIS};
    size_t next = 0;
    while (next < count && span.axis == NO_AXIS)
        span.axis = facing_axis(kernel, least, most, &points[next++]);
    if (span.axis == NO_AXIS) {
        span.axis = least->z == most->z ? 2 : 0;
        return span;
    }
    span.ids[++span.dimensions] = (uint32_t)(next - 1);
    const Plane3 plane = plane_through(least, most, &points[next - 1]);
    while (next < count && plane_side(kernel, &plane, &points[next]) == COPLANAR)
        next++;
    if (next < count)
        span.ids[++span.dimensions] = (uint32_t)next;
    return span;
}

PointList projections_of(const Point3 *points, size_t count, size_t axis)
{
    const PointList projections = {memory_new(count, sizeof(Point)), count, count};
    for (size_t i = 0; i < count; i++) {
        projections.at[i] = point3_projection(&points[i], axis);
        projections.at[i].index = i;
    }
    return projections;
}

void flat_ring(Solver *solver, const Algorithm *algorithm, const Point3 *points, size_t count,
               size_t axis, bool every_copy, IdList *ring)
{
    PointList projections = projections_of(points, count, axis);
    PointList listed = {0};
    hull_list(solver, algorithm, &(Listing){.every_copy = true}, projections.at, count, &listed);
    for (size_t i = 0; i < listed.count; i++) {
        const uint32_t id = (uint32_t)listed.at[i].index;
        if (every_copy || i == 0 || !same_place(&listed.at[i], &listed.at[i - 1]))
            list_add(ring, id);
        else if (points[id].index < points[ring->at[ring->count - 1]].index)
            ring->at[ring->count - 1] = id;
    }
    list_free(&listed);
    list_free(&projections);
}
