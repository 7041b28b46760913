#include "geom/measures/measures.h"

#include "geom/measures/calipers.h"

static void accumulate(ExactPool *pool, Exact *total, const Exact *term)
{
    exact_assign(total, exact_sum(pool, total, term));
}

Point measure_mean(Kernel *kernel, const Point *points, size_t count)
{
    ExactPool *pool = &kernel->pool;
    const size_t start = pool->used;
    const Exact *divisor = exact_count(pool, count);
    Exact *x = exact_count(pool, 0);
    Exact *y = exact_count(pool, 0);
    for (size_t i = 0, used = pool->used; i < count; i++, pool->used = used) {
        accumulate(pool, x, exact_of(pool, points[i].x));
        accumulate(pool, y, exact_of(pool, points[i].y));
    }
    const Point mean = {exact_round(pool, (ExactRatio){x, divisor}),
                        exact_round(pool, (ExactRatio){y, divisor}), 0};
    pool->used = start;
    return mean;
}

/* The shoelace formula, with its first moments. */
static void measure_area(ExactPool *pool, const Polygon *polygon, Measures *measures)
{
    const size_t start = pool->used;
    Exact *twice_area = exact_count(pool, 0);
    Exact *moment_x = exact_count(pool, 0);
    Exact *moment_y = exact_count(pool, 0);
    for (size_t i = 0, used = pool->used; i < polygon->count; i++, pool->used = used) {
        const ExactVector a = exact_position(pool, polygon_corner(polygon, i));
        const ExactVector b = exact_position(pool, polygon_corner(polygon, i + 1));
        const Exact *cross = exact_cross(pool, a, b);
        accumulate(pool, twice_area, cross);
        accumulate(pool, moment_x, exact_product(pool, cross, exact_sum(pool, a.x, b.x)));
        accumulate(pool, moment_y, exact_product(pool, cross, exact_sum(pool, a.y, b.y)));
    }
    const Exact *divisor = exact_product(pool, twice_area, exact_count(pool, 3));
    measures->area = exact_round(pool, (ExactRatio){twice_area, exact_count(pool, 2)});
    measures->centroid_x = exact_round(pool, (ExactRatio){moment_x, divisor});
    measures->centroid_y = exact_round(pool, (ExactRatio){moment_y, divisor});
    pool->used = start;
}

static double measure_perimeter(ExactPool *pool, const Polygon *polygon)
{
    double total = 0;
    double lost = 0; /* Kahan's compensation */
    for (size_t i = 0, used = pool->used; i < polygon->count && isfinite(total);
         i++, pool->used = used) {
        const ExactVector edge =
            exact_vector(pool, polygon_corner(polygon, i), polygon_corner(polygon, i + 1));
        const ExactRatio square = {exact_dot(pool, edge, edge), exact_count(pool, 1)};
        const double term = exact_round_root(pool, square) - lost;
        const double sum = total + term;
        lost = (sum - total) - term;
        total = sum;
    }
    return total;
}

Measures measure_polygon(Kernel *kernel, const Polygon *polygon)
{
    Measures measures = {.perimeter = measure_perimeter(&kernel->pool, polygon)};
    if (polygon->count > 1)
        calipers_spread(kernel, polygon, &measures.width, &measures.diameter);
    if (polygon->count > 2) {
        measure_area(&kernel->pool, polygon, &measures);
    } else {
        const Point middle = measure_mean(kernel, polygon->corners, polygon->count);
        measures.centroid_x = middle.x;
        measures.centroid_y = middle.y;
    }
    return measures;
}
