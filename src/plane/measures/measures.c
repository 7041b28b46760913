#include "plane/measures/measures.h"

#include "geom/running_sum.h"
#include "geom/total.h"

/* The shoelace formula, with its first moments. */
Mass measure_mass(Kernel *kernel, const Polygon *polygon)
{
    if (polygon->count < 3) {
        double mean[2];
        mean_of(&kernel->pool, polygon->corners, polygon->count, 2, mean);
        return (Mass){0, {mean[0], mean[1], 0}};
    }
    ExactPool *pool = &kernel->pool;
    const size_t start = pool->used;
    Exact *twice_area = exact_count(pool, 0);
    Exact *moment_x = exact_count(pool, 0);
    Exact *moment_y = exact_count(pool, 0);
    for (size_t i = 0, used = pool->used; i < polygon->count; i++, pool->used = used) {
        const ExactVector a = exact_position(pool, polygon_corner(polygon, i));
        const ExactVector b = exact_position(pool, polygon_corner(polygon, i + 1));
        const Exact *cross = exact_cross(pool, a, b);
        exact_add_to(pool, twice_area, cross);
        exact_add_to(pool, moment_x, exact_product(pool, cross, exact_sum(pool, a.x, b.x)));
        exact_add_to(pool, moment_y, exact_product(pool, cross, exact_sum(pool, a.y, b.y)));
    }
    const Exact *below = exact_product(pool, twice_area, exact_count(pool, 3));
    const Mass mass = {exact_round(pool, (ExactRatio){twice_area, exact_count(pool, 2)}),
                       {exact_round(pool, (ExactRatio){moment_x, below}),
                        exact_round(pool, (ExactRatio){moment_y, below}), 0}};
    pool->used = start;
    return mass;
}

double measure_perimeter(Kernel *kernel, const Polygon *polygon)
{
    ExactPool *pool = &kernel->pool;
    RunningSum sum = {0};
    for (size_t i = 0, used = pool->used; i < polygon->count && isfinite(sum.total);
         i++, pool->used = used) {
        const ExactVector edge =
            exact_vector(pool, polygon_corner(polygon, i), polygon_corner(polygon, i + 1));
        const ExactRatio square = {exact_dot(pool, edge, edge), exact_count(pool, 1)};
        running_sum_add(&sum, exact_round_root(pool, square));
    }
    return sum.total;
}
