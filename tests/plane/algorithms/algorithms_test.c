#include "plane/hull.h"
#include "support/unit.h"

enum {
    ALGORITHMS = 10
};

typedef struct {
    const char *name;
    size_t count;
    double coordinates[16];
} Trap;

static const Trap traps[] = {
    {"one point", 1, {3, 4}},
    {"one place", 3, {1, 1, 1, 1, 1, 1}},
    {"upright line", 4, {2, 3, 2, 1, 2, 4, 2, 1}},
    {"horizontal line", 4, {3, 2, 1, 2, 4, 2, 4, 2}},
    {"left chain right of the top point", 4, {0, 10, 1, 1, 10, 0, 9, 9}},
    {"farthest points tie", 6, {0, 0, 10, 0, 5, 3, 3, 3, 7, 3, 5, -3}},
    {"copies of the start", 5, {4, 0, 0, 0, 4, 0, 2, 3, 4, 0}},
    {"extremes coincide", 4, {0, 0, 9, 9, 4, 5, 5, 4}},
    {"eight extremes", 8, {1, 0, 2, 0, 3, 1, 3, 2, 2, 3, 1, 3, 0, 2, 0, 1}},
    {"runs at both ends of the fan", 7, {4, 0, 5, 1, 6, 2, 3, 0, 2, 0, 1, 0, 3, 5}},
};

START_TEST(avoids_the_known_traps)
{
    ck_assert_ptr_null(algorithms[ALGORITHMS]);
    for (const Trap *trap = traps; trap < traps + COUNT_OF(traps); trap++) {
        PointList points = {0};
        for (size_t i = 0; i < trap->count; i++)
            list_add(&points, (Point){trap->coordinates[2 * i], trap->coordinates[2 * i + 1], i});
        const char *fault = hull_disagreement(algorithms[_i], &points);
        ck_assert_msg(!fault, "%s: %s", trap->name, fault);
        list_free(&points);
    }
}
END_TEST

START_TEST(all_match_the_reference_in_any_order)
{
    uint64_t seed = 1;
    for (size_t count = 2; count <= 20; count += 1 + count / 4) {
        PointList points = family_points((Family)_i, count, &seed);
        shuffle(&points, &seed);
        const char *fault = hull_disagreement(NULL, &points);
        ck_assert_msg(!fault, "%zu points: %s", count, fault);
        list_free(&points);
    }
}
END_TEST

/* Sets this large bring in the strip filter of the finishing step. */
START_TEST(fast_ones_agree_on_larger_sets)
{
    uint64_t seed = 2;
    PointList points = family_points((Family)_i, 700, &seed);
    for (unsigned way = 0; way < 4; way++) {
        const Listing listing = {way & 1, way & 1, .tolerance = way & 2 ? 0.05 : 0};
        const char *fault = NULL;
        Layers wanted = layers_by(&auto_algorithm, MODEL_DECIMAL, &listing, 0, &points, &fault);
        for (size_t i = 1; !fault && algorithms[i]->most_points == 0; i++) {
            Layers got = layers_by(algorithms[i], MODEL_DECIMAL, &listing, 0, &points, &fault);
            ck_assert_msg(same_layers(&got, &wanted), "%s, way %u", algorithms[i]->name, way);
            layers_free(&got);
        }
        ck_assert_msg(!fault, "way %u: %s", way, fault);
        layers_free(&wanted);
    }
    list_free(&points);
}
END_TEST

/* Each split of these points takes off just one, the deepest recursion that doubles allow. */
START_TEST(doubling_points_are_all_corners)
{
    PointList points = {0};
    for (int i = 0; i < 1000; i++)
        list_add(&points, (Point){ldexp(1, i - 500), ldexp(1, 2 * i - 1000), (uint64_t)i});
    const Algorithm *const splitters[] = {&quick_algorithm, &bell_algorithm, &green_algorithm};
    const char *fault = NULL;
    Layers got = layers_by(splitters[_i], MODEL_BINARY, &(Listing){0}, 0, &points, &fault);
    ck_assert_ptr_null(fault);
    ck_assert_uint_eq(got.listed.count, points.count);
    layers_free(&got);
    list_free(&points);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, avoids_the_known_traps, 0, ALGORITHMS);
    tcase_add_loop_test(tests, all_match_the_reference_in_any_order, 0, FAMILIES);
    tcase_add_loop_test(tests, fast_ones_agree_on_larger_sets, 0, FAMILIES);
    tcase_add_loop_test(tests, doubling_points_are_all_corners, 0, 3);
}
