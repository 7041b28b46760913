#include "support/unit.h"

START_TEST(shells_match_repeated_hulls)
{
    static const Family families[] = {UNIFORM,   GRID,   TENTHS, MAP_GRID,
                                      ON_A_LINE, CIRCLE, CROSS,  ULPS};
    uint64_t seed = 1;
    const bool boundary = _i & 1;
    const Listing listing = {boundary, true, _i & 2 ? 0.01 : 0};
    PointList points = family_points(families[_i / 4], _i < 16 ? 4000 : 900, &seed);
    const char *faults[2];
    Layers got = layers_by(&auto_algorithm, MODEL_DECIMAL, &listing, ALL_LAYERS, &points, faults);
    Layers wanted =
        layers_by(&akl_algorithm, MODEL_DECIMAL, &listing, ALL_LAYERS, &points, faults + 1);
    ck_assert_pstr_eq(faults[0], NULL);
    ck_assert_pstr_eq(faults[1], NULL);
    ck_assert(same_layers(&got, &wanted));
    layers_free(&got);
    layers_free(&wanted);
    list_free(&points);
}
END_TEST

static uint64_t tests_to_peel(Family family, size_t count, const Listing *listing)
{
    uint64_t seed = 2;
    Solver solver = {0};
    PointList points = family_points(family, count, &seed);
    Layers layers = {0};
    peel(&solver, &auto_algorithm, listing, (PeelLimit){ALL_LAYERS, count}, &points, &layers);
    ck_assert_uint_eq(layers.listed.count, count);
    layers_free(&layers);
    list_free(&points);
    kernel_free(&solver.kernel);
    return solver.kernel.tests;
}

/* Work is counted, not timed. Quadratic work would grow 64 times. */
START_TEST(work_grows_about_as_the_points_do)
{
    static const struct {
        Family family;
        Listing listing;
    } cases[] = {{UNIFORM, {true, true, 0}},    {CROSS, {true, true, 0}},
                 {CROSS, {true, true, 1e-6}},   {GRID, {false, true, 0}},
                 {ON_A_LINE, {false, true, 0}}, {CIRCLE, {true, true, 1e-3}}};
    const uint64_t small = tests_to_peel(cases[_i].family, 3000, &cases[_i].listing);
    const uint64_t large = tests_to_peel(cases[_i].family, 24000, &cases[_i].listing);
    ck_assert_uint_lt(large, 16 * small);
}
END_TEST

START_TEST(a_limit_leaves_the_rest)
{
    uint64_t seed = 3;
    Solver solver = {0};
    PointList points = family_points(GRID, 2000, &seed);
    Layers layers = {0};
    peel(&solver, algorithms[_i], &(Listing){true, true, 0}, (PeelLimit){ALL_LAYERS, 1000}, &points,
         &layers);
    ck_assert_uint_le(layers.listed.count, 1000);
    ck_assert_uint_gt(layers.listed.count, 800);
    list_add_all(&points, layers.listed.at, layers.listed.count);
    bool seen[2000] = {false};
    ck_assert_uint_eq(points.count, COUNT_OF(seen));
    for (size_t i = 0; i < points.count; i++) {
        REQUIRE(!seen[points.at[i].index], "a point is there twice");
        seen[points.at[i].index] = true;
    }
    layers_free(&layers);
    list_free(&points);
    kernel_free(&solver.kernel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, shells_match_repeated_hulls, 0, 32);
    tcase_add_loop_test(tests, work_grows_about_as_the_points_do, 0, 6);
    tcase_add_loop_test(tests, a_limit_leaves_the_rest, 0, 2);
}
