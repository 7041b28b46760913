#include "space/tolerance.h"

#include "space/band.h"
#include "space/grid_filter.h"
#include "space/locate.h"
#include "space/order.h"

enum {
    MOST_INNER_CORNERS = 2048
};

/* The points that are inside and beyond the band form a convex set, so a filter can be built in the
 * hull of any of them. These are found by moving corners towards their mean until they are such. */
static void build_inner_filter(Solver *solver, const Polytope *hull, const Band3 *band,
                               GridFilter *filter, size_t side)
{
    const Point3 *corners = cloud_points3(&hull->corners);
    const size_t count = hull->corners.count;
    Vector mean = {0};
    for (size_t i = 0; i < count; i++)
        mean = vector_step(mean, 1 / (double)count, vector_of(&corners[i], 1));
    Locator locator;
    locator_start(&locator, &solver->kernel, hull);
    Point3List inner = {0};
    for (size_t i = 0; i < count && side > 0; i += count / MOST_INNER_CORNERS + 1) {
        const Vector corner = vector_of(&corners[i], 1);
        for (int power = -10; power < 0; power++) {
            const Vector at = vector_step(corner, ldexp(1, power), vector_from(corner, mean));
            const Point3 moved = {at.x, at.y, at.z, i};
            if (isfinite(at.x + at.y + at.z) && !band3_find(&solver->kernel, band, &moved) &&
                locator_locate(&locator, &solver->kernel, &moved) == INSIDE) {
                list_add(&inner, moved);
                break;
            }
        }
    }
    locator_free(&locator);
    const uint64_t thrown_away = solver->thrown_away;
    /* The hull of one point has an empty filter. */
    hull3_find(solver, &auto_algorithm, &(Listing){0}, inner.count > 0 ? inner.at : corners,
               size_max(inner.count, 1), (Hull3Results){.filter = filter, .side = side});
    solver->thrown_away = thrown_away;
    list_free(&inner);
}

size_t tolerance3_boundary(Solver *solver, const Algorithm *algorithm, double distance,
                           const Point3 *points, size_t count, Hull3Results results)
{
    Polytope hull;
    Point3List near = {0};
    const size_t dimensions =
        hull3_find(solver, algorithm, &(Listing){.boundary = true, .every_copy = true}, points,
                   count, (Hull3Results){&near, .polytope = &hull});
    const size_t on_boundary = near.count;
    if (on_boundary < count) {
        Band3 band = band3_new(&hull, distance);
        GridFilter own = {0};
        GridFilter *filter = results.filter ? results.filter : &own;
        build_inner_filter(solver, &hull, &band, filter,
                           results.filter ? results.side : grid_filter_side_for(count / 8));
        /* Only a presample's points share an index, and those that are not corners do not matter.
         */
        for (const Point3 *point = points; point < points + count; point++)
            if (!grid_filter_holds_point(filter, point) &&
                !bsearch(point, near.at, on_boundary, sizeof *point, compare_indices3) &&
                band3_find(&solver->kernel, &band, point))
                list_add(&near, *point);
        sort_by_index(near.at, near.count);
        grid_filter_free(&own);
        band3_free(&band);
    }
    if (results.listed)
        list_add_all(results.listed, near.at, near.count);
    list_free(&near);
    if (results.polytope)
        *results.polytope = hull;
    else
        polytope_free(&hull);
    return dimensions;
}
