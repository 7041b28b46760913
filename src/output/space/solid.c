#include "output/space/solid.h"

#include "space/hull.h"

Point3List hull_points3(const Hull *hull)
{
    Point3List points = {memory_new(hull->count, sizeof(Point3)), hull->count, hull->count};
    for (size_t i = 0; i < hull->count; i++)
        points.at[i] =
            (Point3){hull->listed[i].x, hull->listed[i].y, hull->heights[i], hull->listed[i].index};
    return points;
}

Polyhedron hull_polyhedron(Printer *printer, const Hull *hull)
{
    printer->kernel.pool.model = hull->answer->model;
    Solver solver = {.kernel.pool.model = hull->answer->model};
    Point3List points = hull_points3(hull);
    const Polyhedron solid = hull3_polyhedron(&solver, &auto_algorithm, points.at, points.count);
    list3_free(&points);
    kernel_free(&solver.kernel);
    return solid;
}

const Polyhedron *hull_solid(Printer *printer, const Hull *hull)
{
    if (printer->solid_of != hull->listed) {
        polyhedron_free(&printer->solid);
        printer->solid = hull_polyhedron(printer, hull);
        printer->solid_of = hull->listed;
    }
    return &printer->solid;
}
