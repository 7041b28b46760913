#include "space/algorithms/builder.h"
#include "space/locate.h"
#include "support/reference3.h"
#include "support/solids.h"
#include "support/unit.h"

static void require_agreement(Solid solid, size_t count, uint64_t seed, bool by_reference)
{
    uint64_t state = seed;
    Point3List points = solid_points(solid, count, &state);
    shuffle3(&points, &state);
    const char *fault = solid_disagreement((Model)(seed % 2), &points, by_reference);
    REQUIRE(!fault, "%zu points from seed %zu: %s", count, (size_t)seed, fault);
    list_free(&points);
}

START_TEST(agrees_with_the_reference)
{
    for (uint64_t seed = 0; seed < (_i < SOLID_HUGE_GRID ? 16 : 10); seed++)
        require_agreement((Solid)_i, 1 + seed, seed, true);
}
END_TEST

START_TEST(algorithms_agree_on_larger_sets)
{
    for (uint64_t seed = 0; seed < 2; seed++)
        require_agreement((Solid)_i,
                          _i <= SOLID_OCTAHEDRON ? 500
                          : _i < SOLID_ULPS      ? 150
                                                 : 30,
                          seed, false);
}
END_TEST

START_TEST(brio_gives_way_to_random_insertion)
{
    uint64_t seed = 5;
    Solver solver = {0};
    Point3List points = solid_points((Solid)_i, 1500, &seed);
    Build build = {points.at, points.count,
                   .span = span_of(&solver.kernel, points.at, points.count)};
    build_by_brio_within(&solver, &build, 100);
    ck_assert_uint_eq(build.surface.points.count, points.count);
    Polytope got = {0};
    finish_solid(&solver.kernel, &build, &got);
    Polytope wanted = polytope_by(&auto_algorithm, MODEL_DECIMAL, &points);
    ck_assert(same_polytopes(&got, &wanted));
    polytope_free(&got);
    polytope_free(&wanted);
    surface_free(&build.surface);
    list_free(&build.candidates);
    list_free(&points);
    kernel_free(&solver.kernel);
}
END_TEST

/* Runs along each axis in turn, some of which double back. */
START_TEST(keeps_the_ends_of_runs)
{
    uint64_t seed = (uint64_t)_i;
    Point3List points = {0};
    double at[3] = {0};
    for (size_t i = 0; i < 200; i++) {
        at[i / 5 % 3] += (double)pick(&seed, 5) - 2;
        list_add(&points, (Point3){at[0], at[1], at[2], i});
    }
    ck_assert_pstr_eq(solid_disagreement(MODEL_DECIMAL, &points, false), NULL);
    list_free(&points);
}
END_TEST

enum {
    DRUM,
    CONE,
    BOWL,
    FILLED_DRUM,
    HARD_SHAPES
};

static Point3List hard_shape(int shape, size_t side)
{
    Point3List points = {0};
    uint64_t seed = 1;
    for (size_t i = 0; i < side * side; i++) {
        const double angle =
            2 * M_PI * (double)(i - (shape != CONE) * i % 2) / (double)(side * side);
        const double x = (double)(i % side);
        const double y = floor((double)i / (double)side);
        Point3 point = {cos(angle), sin(angle), (double)(shape != CONE && i % 2), i};
        if (shape == BOWL)
            point = (Point3){x, y, x * x + y * y, i};
        else if (shape == CONE && i == side)
            point = (Point3){0, 0, 1, i};
        else if (shape == FILLED_DRUM && i % 4 > 1)
            point = (Point3){point.x * 0.999, point.y * 0.999, (double)pick(&seed, 99) / 98, i};
        list_add(&points, point);
    }
    return points;
}

static double tests_a_point(const Algorithm *algorithm, int shape, size_t side)
{
    Solver solver = {0};
    Point3List points = hard_shape(shape, side);
    Polytope hull = hull3_polytope(&solver, algorithm, points.at, points.count);
    ck_assert_uint_eq(hull.corners.count, shape == FILLED_DRUM ? points.count / 2 : points.count);
    polytope_free(&hull);
    list_free(&points);
    kernel_free(&solver.kernel);
    return (double)solver.kernel.tests / (double)(side * side);
}

START_TEST(work_grows_nearly_in_proportion)
{
    ck_assert_double_lt(tests_a_point(&auto_algorithm, _i, 128),
                        (_i == FILLED_DRUM ? 2.5 : 1.5) * tests_a_point(&auto_algorithm, _i, 40));
    ck_assert_double_lt(tests_a_point(&bell_algorithm, _i, 128),
                        2 * tests_a_point(&bell_algorithm, _i, 40));
}
END_TEST

/* Its facets are long and thin, whichever way it lies. */
START_TEST(walks_are_short_on_a_scanned_cylinder)
{
    uint64_t seed = 1;
    Solver solver = {0};
    Point3List points = solid_points(SOLID_UNIFORM, 20000, &seed);
    for (Point3 *at = points.at; at < points.at + points.count; at++) {
        const Point3 upright = {cos(2 * M_PI * at->x), sin(2 * M_PI * at->x), at->z, 0};
        *at = (Point3){upright.x * cos(_i) + upright.z * sin(_i), upright.y,
                       upright.z * cos(_i) - upright.x * sin(_i), at->index};
    }
    Polytope hull = hull3_polytope(&solver, &auto_algorithm, points.at, points.count);
    ck_assert_uint_eq(hull.corners.count, points.count);
    ck_assert_uint_lt(solver.kernel.tests / points.count, 40);
    polytope_free(&hull);
    list_free(&points);
    kernel_free(&solver.kernel);
}
END_TEST

/* A lens, a thinner one, a cigar, a flattened pipe and a cone, none of which lies along an axis. */
START_TEST(walks_are_short_on_a_thin_slanted_surface)
{
    static const double widths[][2] = {{1, 0.03}, {1, 1e-6}, {0.01, 0.01}, {1e-3, 1}, {1, 1}};
    uint64_t seed = 1;
    Solver solver = {0};
    Point3List points = solid_points(SOLID_UNIFORM, 20000, &seed);
    for (Point3 *at = points.at; at < points.at + points.count; at++) {
        const double height = 2 * at->z - 1;
        const double radius = _i == 3 ? 1 : _i == 4 ? at->z : sqrt(1 - height * height);
        const double x = radius * cos(2 * M_PI * at->x);
        const double y = radius * sin(2 * M_PI * at->x) * widths[_i][0];
        const double z = height * widths[_i][1];
        *at = (Point3){2 * x + 3 * y + 6 * z, 3 * x - 6 * y + 2 * z, 6 * x + 2 * y - 3 * z,
                       at->index};
    }
    Polytope hull = hull3_polytope(&solver, &auto_algorithm, points.at, points.count);
    Polytope plain = polytope_by(&quick_algorithm, solver.kernel.pool.model, &points);
    ck_assert(same_points3(&hull.corners, &plain.corners));
    ck_assert_uint_lt(solver.kernel.tests / points.count, 40);
    polytope_free(&hull);
    polytope_free(&plain);
    list_free(&points);
    kernel_free(&solver.kernel);
}
END_TEST

/* Most of the points are on the rims. A few of the rest are on a lid. */
static Point3List drum_of_random_points(size_t count)
{
    uint64_t seed = 1;
    Point3List points = solid_points(SOLID_UNIFORM, count, &seed);
    for (size_t i = 0; i < count; i++) {
        Point3 *at = &points.at[i];
        const bool on_band = i % 8 < 6;
        const double angle = 2 * M_PI * (on_band ? (double)(i - i % 2) / (double)count : at->x);
        const double radius = on_band ? 1 : sqrt(at->y);
        *at = (Point3){radius * cos(angle), radius * sin(angle),
                       on_band || i % 64 == 6 ? (double)(i % 2) : at->z, i};
    }
    return points;
}

START_TEST(points_inside_a_drum_are_dropped_without_long_walks)
{
    const Listing listing = {_i, _i, .tolerance = 0};
    Solver solver = {0};
    Point3List points = drum_of_random_points(64000);
    Point3List listed = {0};
    hull3_list(&solver, &auto_algorithm, &listing, points.at, points.count, &listed);

    ck_assert_uint_eq(listed.count, points.count / 4 * 3 + (_i ? points.count / 64 : 0));
    ck_assert_uint_lt(solver.kernel.tests / points.count, 50);
    list_free(&listed);
    list_free(&points);
    kernel_free(&solver.kernel);
}
END_TEST

/* A point is outside if adding it changes the corners, and else is placed by the listing. */
static Location reference_location(Model model, const Polytope *hull, Point3 point)
{
    Point3List all = list_copy(Point3List, cloud_points3(&hull->corners), hull->corners.count);
    list_add(&all, point);
    Layers corners = reference_layers3(model, &(Listing){0}, &all, 1);
    Layers boundary = reference_layers3(model, &(Listing){true, true, .tolerance = 0}, &all, 1);
    const Location location = !same_points3(&corners.listed, &hull->corners) ? OUTSIDE
                              : boundary.listed.count == all.count           ? ON_BOUNDARY
                                                                             : INSIDE;
    layers_free(&corners);
    layers_free(&boundary);
    list_free(&all);
    return location;
}

START_TEST(locates_as_the_reference_does)
{
    static const size_t sizes[] = {1, 2, 3, 5, 11};
    for (uint64_t round = 0; round < COUNT_OF(sizes); round++) {
        uint64_t seed = round;
        Kernel kernel = {.pool.model = (Model)(round % 2)};
        Point3List points = solid_points((Solid)_i, 30, &seed);
        Polytope hull = polytope_by(&auto_algorithm, kernel.pool.model,
                                    &(Point3List){points.at, sizes[round], 0});
        Locator locator;
        locator_start(&locator, &kernel, &hull);
        for (size_t i = 0; i < points.count; i++)
            REQUIRE(locator_locate(&locator, &kernel, &points.at[i]) ==
                        reference_location(kernel.pool.model, &hull, points.at[i]),
                    "point %zu is misplaced", i);
        locator_free(&locator);
        polytope_free(&hull);
        list_free(&points);
        kernel_free(&kernel);
    }
}
END_TEST

START_TEST(locates_among_thin_faces_without_crossing_them_all)
{
    uint64_t seed = 1;
    Kernel kernel = {0};
    Point3List points = hard_shape(_i, 100);
    Point3List queries = solid_points(SOLID_UNIFORM, 300, &seed);
    Polytope hull = polytope_by(&auto_algorithm, MODEL_DECIMAL, &points);
    Locator locator;
    locator_start(&locator, &kernel, &hull);
    kernel.tests = 0;
    for (const Point3 *at = queries.at; at < queries.at + queries.count; at++) {
        const Point3 query = {2 * at->x - 1, 2 * at->y - 1, at->z, 0};
        const bool inside = hypot(query.x, query.y) < (_i == CONE ? 1 - query.z : 1);
        REQUIRE(locator_locate(&locator, &kernel, &query) == (inside ? INSIDE : OUTSIDE), "wrong");
    }
    ck_assert_uint_lt(kernel.tests / queries.count, 400);
    locator_free(&locator);
    polytope_free(&hull);
    list_free(&points);
    list_free(&queries);
    kernel_free(&kernel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, agrees_with_the_reference, 0, SOLIDS);
    tcase_add_loop_test(tests, algorithms_agree_on_larger_sets, 0, SOLIDS);
    tcase_add_loop_test(tests, brio_gives_way_to_random_insertion, 0, SOLID_ULPS);
    tcase_add_loop_test(tests, keeps_the_ends_of_runs, 0, 8);
    tcase_add_loop_test(tests, work_grows_nearly_in_proportion, 0, HARD_SHAPES);
    tcase_add_loop_test(tests, walks_are_short_on_a_thin_slanted_surface, 0, 5);
    tcase_add_loop_test(tests, walks_are_short_on_a_scanned_cylinder, 0, 2);
    tcase_add_loop_test(tests, points_inside_a_drum_are_dropped_without_long_walks, 0, 2);
    tcase_add_loop_test(tests, locates_as_the_reference_does, 0, SOLID_HUGE_GRID);
    tcase_add_loop_test(tests, locates_among_thin_faces_without_crossing_them_all, DRUM, BOWL);
}
