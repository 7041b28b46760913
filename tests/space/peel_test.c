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
    peel3(&solver, &auto_algorithm, &listing, limit, &points, &some);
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

static uint64_t work_a_point(size_t count)
{
    uint64_t seed = 5;
    Solver solver = {0};
    Point3List points = solid_points(SOLID_NESTED, count, &seed);
    Layers layers = layers_new(3);
    peel3(&solver, &auto_algorithm, &(Listing){true, true, .tolerance = 0},
          (PeelLimit){UINT64_MAX, count}, &points, &layers);
    layers_free(&layers);
    list_free(&points);
    kernel_free(&solver.kernel);
    return (solver.kernel.tests + solver.thrown_away) / count;
}

START_TEST(many_small_layers_are_not_quadratic)
{
    ck_assert_uint_lt(work_a_point(6000), 2 * work_a_point(1000));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, all_layers_pass_the_verifier, 0, 2 * COUNT_OF(deep));
    tcase_add_loop_test(tests, stops_at_either_limit_and_leaves_the_rest, 0, 2 * COUNT_OF(deep));
    tcase_add_test(tests, many_small_layers_are_not_quadratic);
}
