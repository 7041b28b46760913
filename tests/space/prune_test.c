#include "hull/pruning.h"
#include "space/hull.h"
#include "space/locate.h"
#include "support/solids.h"
#include "support/unit.h"

typedef struct {
    size_t passed, longest;
    uint64_t tests;
} Cost;

/* Requires that streaming lists what the plain hull does. */
static Cost stream(Model model, const Listing *listing, const Point3List *points, size_t sets)
{
    Solver solver = {.kernel.pool.model = model};
    Pruning pruning = {0};
    Cloud held = cloud_new(3);
    Cost cost = {0};
    for (size_t i = 0; i < points->count; i++) {
        if (gauge_holds_point3(pruning.filter.gauge, &points->at[i]))
            continue;
        cloud_add(&held, &points->at[i]);
        cost.passed++;
        cost.longest = size_max(cost.longest, held.count);
        if (pruning_is_due(&pruning, held.count))
            geometry_prune(&space_geometry, &solver,
                           &(Search){&auto_algorithm, .listing = *listing}, &held, &pruning, sets);
    }
    cost.tests = solver.kernel.tests;
    Layers got = layers3_by(&auto_algorithm, model, listing, 0, &list_of_cloud(Point3List, &held));
    Layers wanted = layers3_by(&bell_algorithm, model, listing, 0, points);
    ck_assert(same_layers3(&got, &wanted));
    layers_free(&got);
    layers_free(&wanted);
    cloud_free(&held);
    pruning_free(&pruning);
    kernel_free(&solver.kernel);
    return cost;
}

START_TEST(streaming_agrees_with_the_plain_hull)
{
    for (uint64_t way = 0; way < 4; way++) {
        uint64_t seed = way;
        Point3List points = solid_points((Solid)_i, _i < SOLID_ULPS ? 1500 : 150, &seed);
        shuffle3(&points, &seed);
        stream((Model)(way % 2), &(Listing){way > 1, way > 0, .tolerance = 0}, &points,
               way == 3 ? 1000 : 1);
        list_free(&points);
    }
}
END_TEST

START_TEST(few_points_pass_the_filter)
{
    uint64_t seed = 1;
    Point3List points = solid_points(_i ? SOLID_GRID : SOLID_UNIFORM, 216000, &seed);
    const Cost cost = stream(MODEL_DECIMAL, &(Listing){0}, &points, 1);
    ck_assert_uint_lt(cost.passed, points.count / 7);
    ck_assert_uint_lt(cost.longest, points.count / 12);
    list_free(&points);
}
END_TEST

START_TEST(pruning_is_cheap_when_all_are_corners)
{
    uint64_t seed = 1;
    Point3List points = solid_points(SOLID_SPHERE, 20000, &seed);
    ck_assert_uint_lt(stream(MODEL_DECIMAL, &(Listing){0}, &points, 1).tests, 6 * points.count);
    list_free(&points);
}
END_TEST

/* The hull is that of a few of the points, so many lie outside it and on it. */
START_TEST(the_filter_holds_only_what_is_strictly_inside)
{
    size_t held = 0;
    for (uint64_t round = 0; round < 4; round++) {
        uint64_t seed = round;
        Solver solver = {.kernel.pool.model = (Model)(round % 2)};
        Point3List points = solid_points((Solid)_i, 1000, &seed);
        Point3List listed = {0};
        Gauge *gauge = NULL;
        hull3_find(&solver, &auto_algorithm, &(Listing){0}, points.at, 40,
                   (Hull3Results){&listed, NULL, &gauge, (size_t)FEWEST_NODES << 2 * round, 0});
        Polytope hull = hull3_polytope(&solver, &auto_algorithm, listed.at, listed.count);
        Locator locator;
        locator_start(&locator, &solver.kernel, &hull);
        for (const Point3 *point = points.at; point < points.at + points.count; point++) {
            if (!gauge_holds_point3(gauge, point))
                continue;
            REQUIRE(locator_locate(&locator, &solver.kernel, point) == INSIDE, "not inside");
            REQUIRE(!gauge_holds_box(gauge, 3, (const double[]){point->x, point->y, point->z},
                                     (const double[]){-point->x, -point->y, -INFINITY}),
                    "an endless box is held");
            held++;
        }
        locator_free(&locator);
        polytope_free(&hull);
        free(gauge);
        list_free(&listed);
        list_free(&points);
        kernel_free(&solver.kernel);
    }
    if (_i <= SOLID_OCTAHEDRON)
        ck_assert_uint_gt(held, 500);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, streaming_agrees_with_the_plain_hull, 0, SOLID_ALL_SCALES);
    tcase_add_loop_test(tests, few_points_pass_the_filter, 0, 2);
    tcase_add_test(tests, pruning_is_cheap_when_all_are_corners);
    tcase_add_loop_test(tests, the_filter_holds_only_what_is_strictly_inside, 0, SOLIDS);
}
