#include <float.h>

#include "plane/distance.h"
#include "plane/hull.h"
#include "support/unit.h"

/* The exact squared distance to a segment, as that to the point a + (b - a) along / whole. */
static double reference_distance(ExactPool *pool, const Point *a, const Point *b, const Point *p)
{
    const ExactVector edge = exact_vector(pool, a, b);
    const ExactVector way = exact_vector(pool, a, p);
    const Exact *whole = same_place(a, b) ? exact_count(pool, 1) : exact_dot(pool, edge, edge);
    const Exact *along = exact_dot(pool, edge, way);
    if (exact_sign(along) < 0)
        along = exact_count(pool, 0);
    if (exact_sign(exact_difference(pool, along, whole)) > 0)
        along = whole;
    const ExactVector part = {along, whole};
    const ExactVector gap = {exact_cross(pool, (ExactVector){way.x, edge.x}, part),
                             exact_cross(pool, (ExactVector){way.y, edge.y}, part)};
    const double distance = exact_round_root(
        pool, (ExactRatio){exact_dot(pool, gap, gap), exact_product(pool, whole, whole)});
    pool->used = 0;
    return distance;
}

static double to_boundary(ExactPool *pool, const Polygon *polygon, const Point *p)
{
    double least = INFINITY;
    for (size_t i = 0; i < polygon->count; i++)
        least = fmin(least, reference_distance(pool, polygon_corner(polygon, i),
                                               polygon_corner(polygon, i + 1), p));
    return least;
}

static void check_query(Kernel *kernel, const Polygon *polygon, const Point *p)
{
    const Location where = polygon_locate(kernel, polygon, p);
    if (where == ON_BOUNDARY)
        return;
    Point nearest = {0};
    const double got = where == INSIDE ? polygon_margin(kernel, polygon, p)
                                       : polygon_distance(kernel, polygon, p, &nearest);
    ck_assert_uint_eq(kernel->pool.used, 0);
    const double wanted = fmax(to_boundary(&kernel->pool, polygon, p), DBL_TRUE_MIN);
    REQUIRE(got == wanted || fabs(got / wanted - 1) < 1e-9, "%g %g: %.17g, not %.17g", p->x, p->y,
            got, wanted);
    if (where == INSIDE || isinf(got))
        return;
    double slack = 4 * DBL_TRUE_MIN;
    for (size_t i = 0; i < polygon->count; i++)
        slack = fmax(slack, 1e-9 * fmax(fabs(polygon->corners[i].x), fabs(polygon->corners[i].y)));
    REQUIRE(to_boundary(&kernel->pool, polygon, &nearest) <= slack &&
                fabs(reference_distance(&kernel->pool, &nearest, &nearest, p) - got) <=
                    slack + 1e-9 * got,
            "%g %g is not nearest to %g %g", nearest.x, nearest.y, p->x, p->y);
}

START_TEST(distances_match_the_exact_least_over_all_edges)
{
    static const size_t sizes[] = {1, 2, 3, 5, 12, 40};
    uint64_t seed = 1;
    for (size_t trial = 0; trial < 2 * COUNT_OF(sizes); trial++) {
        Kernel kernel = {.pool.model = trial % 2 ? MODEL_BINARY : MODEL_DECIMAL};
        PointList corners = family_points((Family)_i, sizes[trial / 2], &seed);
        hull_corners(&kernel, corners.at, corners.count, &corners);
        const Polygon polygon = polygon_of(corners.at, corners.count);
        PointList queries = family_points((Family)_i, 40, &seed);
        for (size_t i = 0; i < polygon.count; i++) {
            const Point *a = polygon_corner(&polygon, i);
            const Point *b = polygon_corner(&polygon, i + 1);
            list_add(&queries, (Point){a->x / 2 + b->x / 2, nextafter(a->y / 2 + b->y / 2, 0), 0});
            list_add(&queries, (Point){nextafter(a->x, 0), a->y, 0});
            list_add(&queries, (Point){any_double(&seed), any_double(&seed), 0});
        }
        for (size_t i = 0; i < queries.count; i++)
            check_query(&kernel, &polygon, &queries.at[i]);
        list_free(&queries);
        list_free(&corners);
        kernel_free(&kernel);
    }
}
END_TEST

START_TEST(a_hair_from_an_edge_is_measured)
{
    Kernel kernel = {0};
    const Polygon polygon = polygon_of((Point[]){{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}}, 3);
    check_query(&kernel, &polygon, &(Point){0, 1e-300, 0});
    check_query(&kernel, &polygon, &(Point){0, -1e-300, 0});
    Point nearest = {0};
    polygon_distance(&kernel, &polygon, &(Point){0.3, -7, 0}, &nearest);
    ck_assert(nearest.x == 0.3 && nearest.y == -1);
    kernel_free(&kernel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, distances_match_the_exact_least_over_all_edges, 0, FAMILIES);
    tcase_add_test(tests, a_hair_from_an_edge_is_measured);
}
