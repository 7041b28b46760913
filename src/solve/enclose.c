/* The corners are found in floating point, and moved outward until an exact hull of them and the
 * old corners together has none of the old ones. */
#include "solve/enclose.h"

#include "solve/wrapper.h"
#include "space/normalisation.h"

/* Corners that hold the set along its wide axes, in round coordinates. Each thin axis will need one
 * more. With no wide axis, the one corner is the origin. */
static Point3List wrap_wide(const Normalisation3 *map, const Point3List *points, size_t most)
{
    if (map->wide < 2) {
        const Point3 ends[] = {{.x = (double)map->wide}, {.x = -1}};
        return list_copy(Point3List, ends, map->wide + 1);
    }
    Point3List round = normalisation_apply(map, points->at, points->count);
    const Point3List corners = wrapper_find(&round, map->wide, most - (map->varying - map->wide));
    list_free(&round);
    return corners;
}

/* The corners in the set's own coordinates, with about `slack` to spare. Doubles seldom lie on a
 * slanted flat, so along each thin axis the shape becomes the base of a low pyramid. */
static Cloud place_corners(const Normalisation3 *map, const Point3List *wide, double slack,
                           size_t axes)
{
    double centre[3] = {0};
    double growth = 1;
    double(*along)[3] = memory_zeroed(wide->count + 3, sizeof *along);
    for (size_t k = 0; k < map->wide; k++) {
        growth = fmax(growth, 1 + slack / map->reach[k]);
        for (size_t i = 0; i < wide->count; i++) {
            along[i][k] = point3_along(&wide->at[i], k) * map->reach[k];
            centre[k] += along[i][k] / (double)wide->count;
        }
    }
    size_t count = wide->count;
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < map->wide; k++)
            along[i][k] = (along[i][k] - centre[k]) * growth;
    for (size_t thin = map->wide; thin < map->varying; thin++) {
        const double depth = map->reach[thin] + slack;
        const double height = fmax(3 * depth, sqrt(depth * map->reach[0]));
        for (size_t i = 0; i < count; i++) {
            for (size_t k = 0; k < thin; k++)
                along[i][k] *= (height + depth) / (height - depth);
            along[i][thin] = -depth;
        }
        along[count++][thin] = height;
    }
    Cloud corners = cloud_new(axes);
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < 3; k++)
            along[i][k] += centre[k];
        const Point3 place = normalisation_undo(map, along[i]);
        double record[4] = {place.x, place.y, place.z};
        record_set_index(record, axes, i);
        if (isfinite(place.x) && isfinite(place.y) && isfinite(place.z))
            cloud_add(&corners, record);
    }
    free(along);
    return corners;
}

/* Finds the hull of both. Returns FAULT_NO_ROOM if one of `held` is a corner of it. */
static Fault find_joint_hull(Solver *solver, const Task *task, Cloud corners, const Cloud *held,
                             Layers *hull)
{
    const size_t count = corners.count;
    cloud_add_all(&corners, held->at, held->count);
    for (size_t i = count; i < corners.count; i++)
        cloud_set_index(&corners, i, i);
    Search search = task->search;
    search.algorithm = &auto_algorithm;
    const uint64_t thrown_away = solver->thrown_away;
    layers_free(hull);
    Fault fault = geometry_find(task->geometry, solver, &search, &corners, hull);
    solver->thrown_away = thrown_away;
    for (size_t i = 0; !fault && i < hull->listed.count; i++)
        fault = cloud_index(&hull->listed, i) < count ? FAULT_NONE : FAULT_NO_ROOM;
    cloud_free(&corners);
    return fault;
}

Fault enclose(Solver *solver, const Task *task, Layers *hull)
{
    Cloud held = cloud_copy(&hull->listed);
    cloud_sort(&held); /* so that the order of the rows is forgotten */
    Point3List points = {0};
    for (size_t i = 0; i < held.count; i++) {
        const double *at = cloud_at(&held, i);
        list_add(&points, (Point3){at[0], at[1], held.axes == 3 ? at[2] : 0, i});
    }
    const Normalisation3 map = normalisation_of(points.at, points.count);
    Point3List wide = wrap_wide(&map, &points, (size_t)task->enclosing_corners);
    Fault fault = FAULT_NO_ROOM;
    for (int doublings = 1; fault == FAULT_NO_ROOM && doublings < 53; doublings++) {
        const Cloud corners =
            place_corners(&map, &wide, ldexp(NORMALISATION_GRAIN, doublings), held.axes);
        fault = find_joint_hull(solver, task, corners, &held, hull);
    }
    if (fault == FAULT_NO_ROOM)
        solver->failed_check = "the enclosing hull's corners are too large for doubles";
    list_free(&wide);
    list_free(&points);
    cloud_free(&held);
    return fault;
}
