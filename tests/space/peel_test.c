#include "space/hull.h"
#include "space/verify.h"
#include "support/agreement.h"
#include "support/solids.h"
#include "support/unit.h"

static const Solid deep[] = {SOLID_UNIFORM, SOLID_GRID,         SOLID_TENTHS,
                             SOLID_NESTED,  SOLID_TILTED_PLANE, SOLID_OCTAHEDRON};

START_TEST(all_layers_pass_the_verifier)
{
    uint64_t seed = 3;
    Kernel kernel = {0};
    const Listing listing = {_i % 2, true, .tolerance = 0};
    Point3List points = solid_points(deep[_i / 2], 4000, &seed);
    shuffle3(&points, &seed);
    Layers layers = layers3_by(&auto_algorithm, MODEL_DECIMAL, &listing, UINT64_MAX, &points);
    ck_assert_uint_eq(layers.listed.count, points.count);
    ck_assert_pstr_eq(verify_layers(&space_geometry, &kernel, &listing, &points, &layers), NULL);
    layers_free(&layers);
    list_free(&points);
    kernel_free(&kernel);
}
END_TEST

START_TEST(stops_at_either_limit_and_leaves_the_rest)
{
    uint64_t seed = 4;
    Solver solver = {0};
    const Listing listing = {.every_copy = true};
    Point3List points = solid_points(deep[_i / 2], 1500, &seed);
    Layers all = layers3_by(&auto_algorithm, MODEL_DECIMAL, &listing, UINT64_MAX, &points);
    const size_t wanted = all.count / 3;
    const PeelLimit limit =
        _i % 2 ? (PeelLimit){wanted, points.count} : (PeelLimit){UINT64_MAX, all.ends[wanted] - 1};
    Layers some = layers_new(3);
    Cloud left = cloud_of_list(points);
    peel3(&solver, &(Search){&auto_algorithm, listing, .limit = limit}, &left, &some);
    points = list_of_cloud(Point3List, &left);
    ck_assert_uint_eq(some.count, wanted);
    Layers rest = layers3_by(&auto_algorithm, MODEL_DECIMAL, &listing, UINT64_MAX, &points);
    for (size_t k = 0; k < rest.count; k++) {
        cloud_add_all(&some.listed, layer_points3(&rest, k), layer_size(&rest, k));
        layers_close(&some);
    }
    ck_assert(same_layers3(&some, &all));
    layers_free(&all);
    layers_free(&some);
    layers_free(&rest);
    list_free(&points);
    kernel_free(&solver.kernel);
}
END_TEST

/* Frees the points. */
static uint64_t work_a_point(Point3List points)
{
    Solver solver = {0};
    Cloud left = cloud_of_list(points);
    Layers layers = layers_new(3);
    peel3(
        &solver,
        &(Search){&auto_algorithm, {true, .every_copy = true}, .limit = {UINT64_MAX, points.count}},
        &left, &layers);
    ck_assert_uint_eq(layers.listed.count, points.count);
    layers_free(&layers);
    cloud_free(&left);
    kernel_free(&solver.kernel);
    return (solver.kernel.tests + solver.thrown_away) / points.count;
}

START_TEST(many_small_layers_are_not_quadratic)
{
    uint64_t seed = 5;
    ck_assert_uint_lt(work_a_point(solid_points(SOLID_NESTED, 6000, &seed)),
                      2 * work_a_point(solid_points(SOLID_NESTED, 1000, &seed)));
}
END_TEST

/* Its layers are small, and do not shrink towards the mean of the first. */
static Point3List skewed_points(size_t count)
{
    uint64_t seed = 6;
    Point3List points = {0};
    for (size_t i = 0; i < count; i++) {
        double at[3];
        for (size_t axis = 0; axis < 3; axis++)
            at[axis] = exp2((double)(random_next(&seed) % 16000) / 1000);
        list_add(&points, (Point3){at[0], at[1], at[2], i});
    }
    return points;
}

START_TEST(a_skewed_set_is_not_quadratic)
{
    ck_assert_uint_lt(work_a_point(skewed_points(16000)), 2 * work_a_point(skewed_points(2000)));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, all_layers_pass_the_verifier, 0, 2 * COUNT_OF(deep));
    tcase_add_loop_test(tests, stops_at_either_limit_and_leaves_the_rest, 0, 2 * COUNT_OF(deep));
    tcase_add_test(tests, many_small_layers_are_not_quadratic);
    tcase_add_test(tests, a_skewed_set_is_not_quadratic);
}
