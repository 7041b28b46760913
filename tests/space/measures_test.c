#include "geom/total.h"
#include "space/measures.h"
#include "support/solids.h"
#include "support/unit.h"

static const struct {
    size_t count;
    double corners[6][3], area, volume, centroid[3];
} known[] = {
    {1, {{1, 2, 3}}, 0, 0, {1, 2, 3}},
    {3, {{0.1, 0, 0}, {0.2, 1, -1}, {0.5, 4, -4}}, 0, 0, {0.3, 2, -2}},
    {3, {{0, 0, 1}, {0, 3, 1}, {4, 0, 1}}, 12, 0, {4.0 / 3, 1, 1}},
    {4, {{0, 0, 0}, {6, 0, 0}, {3, 3, 4}, {0, 3, 4}}, 45, 0, {7.0 / 3, 4.0 / 3, 16.0 / 9}},
    {5, {{-3, -3, 0}, {3, -3, 0}, {3, 3, 0}, {-3, 3, 0}, {0, 0, 4}}, 96, 48, {0, 0, 1}},
    {6,
     {{1e9, 0, 0},
      {1000000000.3, 0, 0},
      {1e9, 0.4, 0},
      {1e9, 0, 5},
      {1000000000.3, 0, 5},
      {1e9, 0.4, 5}},
     6.12,
     0.3,
     {1000000000.1, 2.0 / 15, 2.5}},
    {4,
     {{0, 0, 0}, {6e300, 0, 0}, {0, 4e300, 0}, {0, 0, 1e-300}},
     INFINITY,
     4e300,
     {1.5e300, 1e300, 2.5e-301}},
};

START_TEST(measures_are_exact)
{
    Kernel kernel = {0};
    Point3List points = points_from(known[_i].corners, known[_i].count);
    Polytope hull = polytope_by(&auto_algorithm, MODEL_DECIMAL, &points);
    const double area = measure3_area(&kernel, &hull);
    ck_assert(area == known[_i].area || fabs(area / known[_i].area - 1) < 4e-16);
    ck_assert_double_eq(measure3_volume(&kernel, &hull), known[_i].volume);
    const Point3 centroid = measure3_centroid(&kernel, &hull);
    for (size_t axis = 0; axis < 3; axis++)
        ck_assert_double_eq(point3_along(&centroid, axis), known[_i].centroid[axis]);
    ck_assert_uint_eq(kernel.pool.used, 0);
    polytope_free(&hull);
    list_free(&points);
    kernel_free(&kernel);
}
END_TEST

START_TEST(the_mean_follows_the_model)
{
    static const Point3 points[] = {{0.1, 1e308, 1, 0}, {0.2, 1e308, 2, 1}};
    Kernel kernel = {.pool.model = (Model)_i};
    double mean[3];
    mean_of(&kernel.pool, points, 2, 3, mean);
    ck_assert_double_eq(mean[0], _i == MODEL_DECIMAL ? 0.15 : 0.15000000000000002);
    ck_assert(mean[1] == 1e308 && mean[2] == 1.5);
    kernel_free(&kernel);
}
END_TEST

START_TEST(normals_hold_at_any_scale)
{
    static const double scales[] = {1, 0x1p1020, 0x1p-1070, 0x1p-52};
    const double s = scales[_i];
    const double o = _i == 3;
    const double corners[][3] = {{o, o, o}, {o + s, o, o}, {o, o + 2 * s, o}, {o, o, o + 3 * s}};
    static const double wanted[][3] = {{0, -7, 0}, {0, 0, -7}, {-7, 0, 0}, {6, 3, 2}};
    Kernel kernel = {.pool.model = MODEL_BINARY};
    Point3List points = points_from(corners, 4);
    Polytope hull = polytope_by(&auto_algorithm, MODEL_BINARY, &points);
    Point3 *normals = measure3_normals(&kernel, &hull);
    for (size_t i = 0; i < 12; i++)
        ck_assert_double_eq_tol(point3_along(&normals[i / 3], i % 3), wanted[i / 3][i % 3] / 7,
                                1e-9);
    free(normals);
    polytope_free(&hull);
    list_free(&points);
    kernel_free(&kernel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, measures_are_exact, 0, COUNT_OF(known));
    tcase_add_loop_test(tests, the_mean_follows_the_model, 0, 2);
    tcase_add_loop_test(tests, normals_hold_at_any_scale, 0, 4);
}
