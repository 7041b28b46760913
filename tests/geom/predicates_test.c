#include "geom/sort.h"
#include "plane/normalise.h"
#include "support/reference.h"
#include "support/unit.h"

START_TEST(tenths_are_collinear_only_as_decimals)
{
    const Point p[] = {{0.1, 0.3, 0}, {0.2, 0.6, 1}, {0.3, 0.9, 2}};
    Kernel kernel = {.pool.model = MODEL_DECIMAL};
    ck_assert_int_eq(orientation(&kernel, &p[0], &p[1], &p[2]), STRAIGHT);
    kernel.pool.model = MODEL_BINARY;
    ck_assert_int_eq(orientation(&kernel, &p[0], &p[1], &p[2]), LEFT);
    ck_assert_uint_eq(kernel.exact_tests, 2);
    kernel_free(&kernel);
}
END_TEST

START_TEST(a_clear_turn_needs_only_the_filter)
{
    const Point p[] = {{5e5, 4e6, 0}, {5e5 + 1, 4e6, 1}, {5e5, 4e6 + 0.01, 2}};
    Kernel kernel = {0};
    ck_assert_int_eq(orientation(&kernel, &p[0], &p[1], &p[2]), LEFT);
    ck_assert_int_eq(orientation(&kernel, &p[0], &p[2], &p[1]), RIGHT);
    ck_assert_int_eq(dot_sign(&kernel, &p[0], &p[1], &p[2], &p[1]), 1);
    ck_assert_uint_eq(kernel.exact_tests, 0);
}
END_TEST

START_TEST(signs_match_the_reference)
{
    uint64_t seed = 1;
    Kernel kernel = {.pool.model = (Model)(_i % 2)};
    for (size_t trial = 0; trial < 400; trial++) {
        PointList points = family_points((Family)(_i / 2), 12, &seed);
        for (const Point *p = points.at; p + 3 < points.at + points.count; p++) {
            REQUIRE(orientation(&kernel, p, p + 1, p + 2) ==
                        reference_cross_sign(kernel.pool.model, p, p + 1, p, p + 2),
                    "orientation, trial %zu", trial);
            REQUIRE(cross_sign(&kernel, p, p + 1, p + 2, p + 3) ==
                        reference_cross_sign(kernel.pool.model, p, p + 1, p + 2, p + 3),
                    "cross product, trial %zu", trial);
        }
        list_free(&points);
    }
    kernel_free(&kernel);
}
END_TEST

/* Points rounded onto a line, at every scale and offset, lie at the very edge of the filter. */
START_TEST(near_misses_match_the_reference)
{
    uint64_t seed = 2;
    Kernel kernel = {.pool.model = (Model)_i};
    for (size_t trial = 0; trial < 8000; trial++) {
        PointList points = family_points(UNIFORM, 3, &seed);
        Point *p = points.at;
        const double scales[] = {ldexp(1, (int)pick(&seed, 2040) - 1070),
                                 ldexp(1, (int)pick(&seed, 2040) - 1070)};
        const double offset = trial % 2 ? ldexp(1, (int)pick(&seed, 48)) : 0;
        p[2] = (Point){p[0].x + p[2].x * (p[1].x - p[0].x), p[0].y + p[2].x * (p[1].y - p[0].y), 2};
        for (size_t i = 0; i < 3; i++)
            p[i] = (Point){(p[i].x + offset) * scales[0], (p[i].y + offset) * scales[1], i};
        REQUIRE(orientation(&kernel, p, p + 1, p + 2) ==
                    reference_cross_sign(kernel.pool.model, p, p + 1, p, p + 2),
                "trial %zu", trial);
        list_free(&points);
    }
    kernel_free(&kernel);
}
END_TEST

/* The second filter at its edge: differences near 2^-31 of their ends, where half an ulp counts for
 * most, and products that differ by anything from far more than its margin to nothing. */
START_TEST(the_second_filter_holds_at_its_edge)
{
    uint64_t seed = 4;
    Kernel kernel = {.pool.model = (Model)_i};
    for (size_t trial = 0; trial < 6000; trial++) {
        PointList points = family_points(UNIFORM, 4, &seed);
        Point *p = points.at;
        const double step = ldexp(1, -26 - (int)pick(&seed, trial % 2 ? 8 : 24));
        const double skew = 1 + ldexp(p[3].x - 0.5, -14 - (int)pick(&seed, 12));
        const Point along = {step * (1 + p[1].x), step * (1 + p[1].y), 0};
        p[1] = (Point){p[0].x + along.x, p[0].y + along.y, 1};
        p[3] = (Point){p[2].x + along.x, p[2].y + along.y * skew, 3};
        const int scales[] = {trial % 3 ? (int)pick(&seed, 2000) - 1000 : -992,
                              (int)pick(&seed, 2000) - 1000};
        for (size_t i = 0; i < 4; i++)
            p[i] = (Point){ldexp(p[i].x, scales[0]), ldexp(p[i].y, scales[1]), i};
        REQUIRE(cross_sign_exact(&kernel, p, p + 1, p + 2, p + 3) ==
                    reference_cross_sign(kernel.pool.model, p, p + 1, p + 2, p + 3),
                "trial %zu", trial);
        list_free(&points);
    }
    kernel_free(&kernel);
}
END_TEST

/* Whatever the filter decides, on stand-ins or with one bound for a whole box, is so. */
START_TEST(stand_ins_and_shared_bounds_match_the_reference)
{
    uint64_t seed = 5;
    const Model model = (Model)(_i % 2);
    for (size_t trial = 0; trial < 12; trial++) {
        PointList points = family_points((Family)(_i / 2), 60, &seed);
        sort_points(points.at, points.count);
        Point *stand_ins = normalise(model, NORMALISE_AND_SHEAR, points.at, points.count, 1);
        const Point *seen = stand_ins ? stand_ins : points.at;
        const Bounds box = bounds_of(seen, points.count);
        for (size_t i = 0; i < 100; i++) {
            const size_t k[] = {pick(&seed, 60), pick(&seed, 60), pick(&seed, 60)};
            const Line line = line_through(&seen[k[0]], &seen[k[1]]);
            const Estimate area = line_estimate(&line, &seen[k[2]]);
            const Point *a = &points.at[k[0]];
            REQUIRE(!(area.error > estimate_error_within(&box) * (1 + 0x1p-48)),
                    "the shared bound");
            REQUIRE(!(fabs(area.value) > area.error) ||
                        (area.value > 0 ? LEFT : RIGHT) ==
                            reference_cross_sign(model, a, &points.at[k[1]], a, &points.at[k[2]]),
                    "trial %zu", trial);
        }
        free(stand_ins);
        list_free(&points);
    }
}
END_TEST

START_TEST(ratios_and_roots_round_as_the_hardware_does)
{
    uint64_t seed = 3;
    ExactPool pool = {.model = MODEL_BINARY};
    for (size_t trial = 0; trial < 20000; trial++, pool.used = 0) {
        const double above = any_double(&seed);
        const double below = fabs(any_double(&seed));
        const Exact *divisor = exact_of(&pool, below);
        REQUIRE(exact_round(&pool, (ExactRatio){exact_of(&pool, above), divisor}) == above / below,
                "%a / %a", above, below);
        REQUIRE(exact_round_root(&pool, (ExactRatio){divisor, exact_count(&pool, 1)}) ==
                    sqrt(below),
                "the root of %a", below);
    }
    const Exact *one = exact_count(&pool, 1);
    const uint64_t even = UINT64_C(1) << 53;
    ck_assert(exact_round(&pool, (ExactRatio){exact_count(&pool, even + 1), one}) == 0x1p53);
    ck_assert(exact_round(&pool, (ExactRatio){exact_count(&pool, even + 3), one}) == 0x1p53 + 4);
    exact_pool_free(&pool);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, tenths_are_collinear_only_as_decimals);
    tcase_add_test(tests, a_clear_turn_needs_only_the_filter);
    tcase_add_loop_test(tests, signs_match_the_reference, 0, 2 * FAMILIES);
    tcase_add_loop_test(tests, near_misses_match_the_reference, 0, 2);
    tcase_add_loop_test(tests, the_second_filter_holds_at_its_edge, 0, 2);
    tcase_add_loop_test(tests, stand_ins_and_shared_bounds_match_the_reference, 0, 2 * FAMILIES);
    tcase_add_test(tests, ratios_and_roots_round_as_the_hardware_does);
}
