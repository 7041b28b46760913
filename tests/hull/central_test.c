#include "hull/central.h"
#include "plane/algorithms/algorithms.h"
#include "solve/solve.h"
#include "support/unit.h"

static void expect_right_core(Model model, PointList *points, size_t wanted)
{
    Kernel kernel = {.pool.model = model};
    size_t kept = wanted;
    central_to_front(&kernel, &cloud_of_list(*points), &kept, false);
    REQUIRE(kernel.pool.used == 0, "the pool is not given back");
    REQUIRE(central_is_right(model, &cloud_of_list(*points), wanted, kept), "%zu of %zu gave %zu",
            wanted, points->count, kept);
    bool *seen = memory_zeroed(points->count, sizeof *seen);
    for (size_t i = 0; i < points->count; i++) {
        REQUIRE(!seen[points->at[i].index], "a point is there twice");
        seen[points->at[i].index] = true;
    }
    free(seen);
    kernel_free(&kernel);
}

/* With its mirror image, each point has a tie that only the exact mean shows. */
static void add_mirror_images(PointList *points)
{
    for (size_t i = 0, count = points->count; i < count; i++)
        list_add(points, (Point){-points->at[i].x, -points->at[i].y, count + i});
}

START_TEST(selection_matches_plain_arithmetic)
{
    uint64_t seed = (uint64_t)_i;
    for (size_t count = 1; count < 120; count += 1 + count / 4) {
        PointList points = family_points((Family)(_i / 2), count, &seed);
        expect_right_core((Model)(_i % 2), &points, 1 + pick(&seed, count));
        add_mirror_images(&points);
        shuffle(&points, &seed);
        expect_right_core((Model)(_i % 2), &points, 1 + pick(&seed, 2 * count));
        list_free(&points);
    }
}
END_TEST

START_TEST(large_sets_are_narrowed_by_a_sample)
{
    static const Family families[] = {UNIFORM, TENTHS, ULPS};
    static const size_t wanted[] = {1, 9000, 16999};
    uint64_t seed = 5;
    PointList points = family_points(families[_i / 3], 17000, &seed);
    expect_right_core(MODEL_DECIMAL, &points, wanted[_i % 3]);
    list_free(&points);
}
END_TEST

/* The points that the selection's own generator will sample are all the nearest, or the farthest.
 */
START_TEST(a_misleading_sample_changes_nothing)
{
    uint64_t seed = 6;
    PointList points = family_points(UNIFORM, 40000, &seed);
    seed = 0;
    for (size_t i = 0; i < 10000; i++) {
        Point *point = &points.at[pick(&seed, points.count)];
        *point = (Point){_i ? 50 + point->x : 0.5, 0.5, point->index};
    }
    expect_right_core(MODEL_BINARY, &points, points.count / 2);
    list_free(&points);
}
END_TEST

START_TEST(the_check_rejects_wrong_cores)
{
    Point line[] = {{0, 0, 0}, {1, 0, 1}, {-1, 0, 2}, {2, 0, 3}, {-2, 0, 4}};
    for (size_t kept = 1; kept <= COUNT_OF(line); kept++)
        ck_assert(central_is_right(MODEL_DECIMAL, &(Cloud){&line->x, COUNT_OF(line), 0, 2}, 2,
                                   kept) == (kept == 3));
    Point swapped[] = {{1, 0, 1}, {0, 0, 0}, {-1, 0, 2}};
    ck_assert(
        !central_is_right(MODEL_DECIMAL, &(Cloud){&swapped->x, COUNT_OF(swapped), 0, 2}, 1, 1));
}
END_TEST

static uint64_t exact_distances(PointList points)
{
    Kernel kernel = {0};
    central_to_front(&kernel, &cloud_of_list(points), &(size_t){points.count / 2}, false);
    list_free(&points);
    kernel_free(&kernel);
    return kernel.exact_tests;
}

START_TEST(exact_distances_are_few)
{
    enum {
        COUNT = 4000
    };
    uint64_t seed = 1;
    ck_assert_uint_eq(exact_distances(family_points(UNIFORM, COUNT, &seed)), 0);
    PointList copies = {0};
    PointList dwarfed = family_points(UNIFORM, COUNT, &seed);
    dwarfed.at[0].x = 1e300;
    for (uint64_t i = 0; i < COUNT; i++)
        list_add(&copies, (Point){i & 1 ? 0.1 : 0.3, i & 2 ? 0.7 : 0.2, i});
    ck_assert_uint_lt(exact_distances(copies), 8);
    ck_assert_uint_le(exact_distances(dwarfed), 2 * (uint64_t)COUNT);
}
END_TEST

START_TEST(a_large_core_is_filterd)
{
    uint64_t seed = 2;
    const Listing listings[] = {{.tolerance = 0},
                                {.boundary = true, .every_copy = true},
                                {.boundary = true, .every_copy = true, .tolerance = 0.01}};
    PointList points = family_points(_i == 1 ? GRID : UNIFORM, 20000, &seed);
    Layers layers[] = {layers_new(2), layers_new(2)};
    /* A named algorithm has no filter. */
    for (size_t named = 0; named < 2; named++) {
        const Task task = {&plane_geometry,
                           {named ? &sweep_algorithm : &auto_algorithm, .listing = listings[_i]},
                           .central_percent = 90};
        Solver solver = {0};
        Cloud copy = cloud_copy(&cloud_of_list(points));
        Solution solution = {layers[named], .population = points.count};
        ck_assert(!solve(&solver, &task, &copy, &solution));
        layers[named] = solution.layers;
        ck_assert_uint_ge(solution.population, 18000);
        ck_assert(named || solver.thrown_away > solution.population / 2);
        kernel_free(&solver.kernel);
    }
    ck_assert(same_layers(&layers[0], &layers[1]));
    layers_free(&layers[0]);
    layers_free(&layers[1]);
    list_free(&points);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, selection_matches_plain_arithmetic, 0, 2 * FAMILIES);
    tcase_add_loop_test(tests, large_sets_are_narrowed_by_a_sample, 0, 9);
    tcase_add_loop_test(tests, a_misleading_sample_changes_nothing, 0, 2);
    tcase_add_test(tests, the_check_rejects_wrong_cores);
    tcase_add_test(tests, exact_distances_are_few);
    tcase_add_loop_test(tests, a_large_core_is_filterd, 0, 3);
}
