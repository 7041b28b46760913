#include "plane/band.h"
#include "plane/hull.h"
#include "plane/polygon.h"
#include "support/unit.h"

/* The polygon is the hull of a few of the points, so many lie outside it and on it. */
static size_t count_held(Family family, double margin, uint64_t seed)
{
    Kernel kernel = {.pool.model = (Model)(seed % 2)};
    PointList points = family_points(family, 1500, &seed);
    PointList corners = {0};
    hull_corners(&kernel, points.at, 30, &corners);
    const Polygon polygon = polygon_of(corners.at, corners.count);
    Band band = band_new(&polygon, margin);
    Gauge *gauge =
        polygon_gauge(&polygon, kernel.pool.model, margin, FEWEST_NODES + pick(&seed, 200));
    size_t held = 0;
    for (const Point *point = points.at; point < points.at + points.count; point++) {
        if (!gauge_holds_point(gauge, point))
            continue;
        REQUIRE(polygon_locate(&kernel, &polygon, point) == INSIDE, "a held point is not inside");
        REQUIRE(!band_holds(&kernel, &band, point), "a held point is within the margin");
        held++;
    }
    free(gauge);
    band_free(&band);
    list_free(&corners);
    list_free(&points);
    kernel_free(&kernel);
    return held;
}

START_TEST(holds_only_points_that_are_well_inside)
{
    static const double margins[] = {0, 0.01, 0.1, 1};
    size_t held = 0;
    for (uint64_t seed = 0; seed < 16; seed++)
        held += count_held((Family)_i, margins[seed / 4], seed);
    if (_i <= MAP_GRID)
        ck_assert_uint_gt(held, 3000);
}
END_TEST

START_TEST(holds_most_deep_places_and_no_others)
{
    uint64_t seed = 2;
    Kernel kernel = {0};
    PointList points = family_points(UNIFORM, 3000, &seed);
    PointList corners = {0};
    hull_corners(&kernel, points.at, points.count, &corners);
    const Polygon polygon = polygon_of(corners.at, corners.count);
    Band band = band_new(&polygon, 0.003);
    Gauge *deep =
        polygon_gauge(&polygon, kernel.pool.model, 0.003, gauge_nodes_for(points.count, 2));
    size_t held = 0;
    for (const Point *place = points.at; place < points.at + points.count; place++) {
        const bool holds = gauge_holds_point(deep, place);
        REQUIRE(!holds || !band_holds(&kernel, &band, place), "a near place is held");
        held += holds;
    }
    ck_assert_uint_gt(held, points.count * 9 / 10);
    free(deep);
    band_free(&band);
    list_free(&corners);
    list_free(&points);
    kernel_free(&kernel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, holds_most_deep_places_and_no_others);
    tcase_add_loop_test(tests, holds_only_points_that_are_well_inside, 0, FAMILIES);
}
