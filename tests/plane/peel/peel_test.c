#include "plane/peel/peel.h"
#include "plane/peel/peeling.h"
#include "plane/places.h"
#include "support/unit.h"

START_TEST(shells_match_repeated_hulls)
{
    static const Family families[] = {UNIFORM,   GRID,   TENTHS, MAP_GRID,
                                      ON_A_LINE, CIRCLE, CROSS,  ULPS};
    uint64_t seed = 1;
    const bool boundary = _i & 1;
    const Listing listing = {boundary, true, .tolerance = _i & 2 ? 0.01 : 0};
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

static bool take_all(void *context, const PointList *ring)
{
    Layers *layers = context;
    cloud_add_all(&layers->listed, ring->at, ring->count);
    layers_close(layers);
    return true;
}

/* Sorted and distinct, with their positions for indices. */
static PointList family_places(Family family, size_t count, uint64_t *seed)
{
    PointList points = family_points(family, count, seed);
    points.count = places_of(points.at, count).count;
    for (size_t i = 0; i < points.count; i++)
        points.at[i].index = i;
    return points;
}

/* `first` may be NULL. The trees finish what it leaves. */
static Layers layers_from(PeelMethod *first, Model model, const Listing *listing, size_t threads,
                          const PointList *places)
{
    Kernel kernel = {.pool.model = model};
    Layers layers = layers_new(2);
    Peeling peeling = {&kernel, listing, threads, take_all, &layers, false};
    PointList copy = list_copy(PointList, places->at, places->count);
    const size_t left = first ? first(&peeling, copy.at, copy.count) : copy.count;
    if (left > 0)
        ck_assert_uint_eq(trees_peel(&peeling, copy.at, left), 0);
    list_free(&copy);
    kernel_free(&kernel);
    return layers;
}

static void require_same(Layers got, const Layers *wanted, const char *path)
{
    REQUIRE(same_layers(&got, wanted), "%s", path);
    layers_free(&got);
}

START_TEST(every_path_matches_repeated_hulls)
{
    static const double tolerances[] = {0, 0, 0, 1e-3, 0.1, 2};
    uint64_t seed = (uint64_t)_i;
    for (size_t way = 0; way < 2 * COUNT_OF(tolerances); way++) {
        const Listing listing = {way % 2, true, .tolerance = tolerances[way / 2]};
        const Model model = (Model)(way / 2 % 2);
        PointList places = family_places((Family)_i, way < 4 ? 700 : 1 + pick(&seed, 70), &seed);
        const char *fault = NULL;
        Layers wanted = layers_by(&sweep_algorithm, model, &listing, ALL_LAYERS, &places, &fault);
        ck_assert_pstr_eq(fault, NULL);
        require_same(layers_from(NULL, model, &listing, 1, &places), &wanted, "trees");
        require_same(layers_from(shells_peel, model, &listing, 1, &places), &wanted, "shells");
        require_same(layers_from(stages_peel, model, &listing, 1, &places), &wanted, "stages");
        layers_free(&wanted);
        list_free(&places);
    }
}
END_TEST

START_TEST(threads_change_nothing)
{
    static const Family families[] = {UNIFORM, FAR_OUT, NEARLY_A_LINE};
    uint64_t seed = 4;
    const Listing listing = {.boundary = true, .every_copy = true};
    PointList places = family_places(families[_i], _i == 0 ? 70000 : 36000, &seed);
    Layers wanted = layers_from(NULL, MODEL_DECIMAL, &listing, 2, &places);
    require_same(layers_from(stages_peel, MODEL_DECIMAL, &listing, 3, &places), &wanted, "threads");
    layers_free(&wanted);
    list_free(&places);
}
END_TEST

static Kernel work_to_peel(Family family, size_t count, const Listing *listing)
{
    uint64_t seed = 2;
    Solver solver = {0};
    PointList points = family_points(family, count, &seed);
    Layers layers = layers_new(2);
    peel(&solver, &auto_algorithm, listing, (PeelLimit){ALL_LAYERS, count}, &points, &layers);
    ck_assert_uint_eq(layers.listed.count, count);
    layers_free(&layers);
    list_free(&points);
    kernel_free(&solver.kernel);
    return solver.kernel;
}

/* Work is counted, not timed. Quadratic work would grow 64 times. */
START_TEST(work_grows_about_as_the_points_do)
{
    static const struct {
        Family family;
        Listing listing;
    } cases[] = {{UNIFORM, {.boundary = true, .every_copy = true}},
                 {CROSS, {.boundary = true, .every_copy = true}},
                 {CROSS, {.boundary = true, .every_copy = true, .tolerance = 1e-6}},
                 {GRID, {.every_copy = true}},
                 {ON_A_LINE, {.every_copy = true}},
                 {CIRCLE, {.boundary = true, .every_copy = true, .tolerance = 1e-3}},
                 {ARC_AND_RAY, {.boundary = true, .every_copy = true}},
                 {ARC_AND_RAY, {.every_copy = true}},
                 {ARC_AND_RAY, {.boundary = true, .every_copy = true, .tolerance = 1e-9}},
                 {CIRCLE, {.every_copy = true, .tolerance = 1e-2}},
                 {CIRCLE, {.every_copy = true, .tolerance = 1}},
                 {CIRCLE, {.every_copy = true, .tolerance = 3}}};
    const uint64_t small = work_to_peel(cases[_i].family, 3000, &cases[_i].listing).tests;
    const uint64_t large = work_to_peel(cases[_i].family, 24000, &cases[_i].listing).tests;
    ck_assert_uint_lt(large, 16 * small);
}
END_TEST

START_TEST(stand_ins_keep_the_filter_at_work)
{
    static const Family families[] = {FAR_OUT, HUGE_BY_TINY, SUBNORMAL, NEARLY_A_LINE};
    const Kernel work =
        work_to_peel(families[_i], 8000, &(Listing){.boundary = true, .every_copy = true});
    ck_assert_uint_lt(work.exact_tests, work.tests / 5);
}
END_TEST

/* Peels at most half of the points, sees that none is lost, and returns how many were listed. */
static size_t peel_half(const Algorithm *algorithm, Family family, bool boundary)
{
    uint64_t seed = 3;
    Solver solver = {0};
    PointList points = family_points(family, 2000, &seed);
    Layers layers = layers_new(2);
    peel(&solver, algorithm, &(Listing){.boundary = boundary, .every_copy = true},
         (PeelLimit){ALL_LAYERS, 1000}, &points, &layers);
    const size_t listed = layers.listed.count;
    ck_assert_uint_le(listed, 1000);
    list_add_all(&points, cloud_points(&layers.listed), listed);
    bool seen[2000] = {false};
    ck_assert_uint_eq(points.count, COUNT_OF(seen));
    for (size_t i = 0; i < points.count; i++) {
        REQUIRE(!seen[points.at[i].index], "a point is there twice");
        seen[points.at[i].index] = true;
    }
    layers_free(&layers);
    list_free(&points);
    kernel_free(&solver.kernel);
    return listed;
}

START_TEST(a_limit_leaves_the_rest)
{
    ck_assert_uint_gt(peel_half(algorithms[_i], GRID, true), 800);
}
END_TEST

START_TEST(a_limit_holds_on_every_path)
{
    static const Family families[] = {ON_A_LINE, NEARLY_A_LINE, FAR_OUT, ALL_SCALES};
    ck_assert_uint_gt(peel_half(&auto_algorithm, families[_i], false), 800);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, shells_match_repeated_hulls, 0, 32);
    tcase_add_loop_test(tests, work_grows_about_as_the_points_do, 0, 12);
    tcase_add_loop_test(tests, every_path_matches_repeated_hulls, 0, FAMILIES);
    tcase_add_loop_test(tests, threads_change_nothing, 0, 3);
    tcase_add_loop_test(tests, stand_ins_keep_the_filter_at_work, 0, 4);
    tcase_add_loop_test(tests, a_limit_holds_on_every_path, 0, 4);
    tcase_add_loop_test(tests, a_limit_leaves_the_rest, 0, 2);
}
