#include "input/simd/parser.h"
#include "plane/hull.h"
#include "plane/polygon.h"
#include "polytope/reference.h"
#include "space/hull.h"
#include "support/unit.h"

typedef struct {
    double thickness[3], offset, scale;
    bool is_thin; /* so that only double-double arithmetic can see into it */
} Shape3;

static const Shape3 shapes[] = {
    {{1, 1, 1}, 0, 1, false},     {{1, 1e-6, 1}, 0, 1, false},      {{1, 1e-9, 1e-9}, 0, 1, false},
    {{1, 1, 1}, 1e11, 1, false},  {{1, 1, 1}, 0, 1e-290, false},    {{1, 1e-3, 1}, 3, 1e290, false},
    {{1, 1e-13, 1}, 0, 1, true},  {{1, 0, 1}, 0, 1, true},          {{1, 0, 0}, 0, 1, true},
    {{1, 0, 1}, 4e6, 1, true},    {{1, 0, 1}, 0, 1e-15, true},      {{1, 0, 1}, 0, 1e15, true},
    {{1, 1, 1}, 1e14, 1, true},   {{1, 3e-12, 1}, 0, 1e-200, true}, {{1, 3e-12, 1}, 0, 1e20, true},
    {{1, 0, 1}, 0, 1e-200, true}, {{1, 0, 1}, 0, 1e100, true},
};

enum {
    THICK_SHAPES = 6 /* they come first */
};

static double share(uint64_t *seed)
{
    return (double)pick(seed, UINT64_C(1) << 53) * 0x1p-53;
}

/* In a box of that shape, which is turned to face no axis. */
static void draw(const Shape3 *shape, size_t size, uint64_t *seed, double *at)
{
    static const double turn[3][3] = {{0.36, 0.48, -0.8}, {-0.8, 0.6, 0.1}, {0.48, 0.64, 0.6}};
    const double own[] = {share(seed), share(seed), share(seed)};
    for (size_t i = 0; i < size_min(size, 3); i++) {
        at[i] = shape->offset;
        for (size_t j = 0; j < size_min(size, 3); j++)
            at[i] += turn[i][j] * shape->thickness[j] * own[j];
        at[i] *= shape->scale;
    }
}

static Cloud cloud_in(const Shape3 *shape, size_t size, size_t count, uint64_t *seed)
{
    Cloud points = cloud_new(size);
    for (; points.count < count; points.count++) {
        draw(shape, size, seed, cloud_room(&points, 1));
        cloud_set_index(&points, points.count, points.count);
    }
    return points;
}

static Gauge *gauge_of(const Cloud *points, Model model, double margin, size_t nodes)
{
    Solver solver = {.kernel.pool.model = model};
    Gauge *gauge = NULL;
    PointList corners = {0};
    if (points->axes == 3) {
        hull3_find(&solver, &auto_algorithm, &(Listing){0}, cloud_points3(points), points->count,
                   (Hull3Results){.gauge = &gauge, nodes, margin});
    } else {
        hull_corners(&solver.kernel, cloud_points(points), points->count, &corners);
        const Polygon polygon = polygon_of(corners.at, corners.count);
        gauge = polygon_gauge(&polygon, model, margin, nodes);
    }
    list_free(&corners);
    kernel_free(&solver.kernel);
    return gauge;
}

static bool holds(const Gauge *gauge, size_t size, const double *at)
{
    return size == 2 ? gauge_holds(gauge, 2, at) : gauge_holds(gauge, 3, at);
}

static GaugeImage image_of(const Gauge *gauge, size_t size, const double *at)
{
    return size == 2 ? gauge_image(gauge, 2, at, NULL) : gauge_image(gauge, 3, at, NULL);
}

static bool ball_holds(const Gauge *gauge, size_t size, const double *at)
{
    return gauge_ball_leeway(gauge, size, image_of(gauge, size, at)) > 0;
}

static double grid_leeway(const Gauge *gauge, size_t size, const double *at)
{
    const GaugeImage image = image_of(gauge, size, at);
    return size == 2 ? gauge_grid_leeway(gauge, 2, image) : gauge_grid_leeway(gauge, 3, image);
}

typedef bool Holds(const Gauge *gauge, size_t size, const double *at);

/* Moves a point that is held as near to one that is not as it can go. */
static void move_to_edge(Holds *test, const Gauge *gauge, size_t size, double inner[3],
                         double outer[3])
{
    for (size_t step = 0; step < 70; step++) {
        double middle[3] = {0};
        for (size_t j = 0; j < size; j++)
            middle[j] = inner[j] / 2 + outer[j] / 2;
        memcpy(test(gauge, size, middle) ? inner : outer, middle, sizeof middle);
    }
}

/* Most cells lie under one facet, so the last point that is held is within rounding of it. */
START_TEST(what_is_held_at_the_edge_is_inside)
{
    const Shape3 *shape = &shapes[_i];
    size_t checked = 0;
    for (uint64_t round = 0; round < 8; round++) {
        uint64_t seed = round;
        const size_t size = 2 + round % 2;
        const Model model = (Model)(round / 2 % 2);
        Cloud points = cloud_in(shape, size, 9, &seed);
        Gauge *gauge = gauge_of(&points, model, 0, round < 4 ? FEWEST_NODES : 4000);
        REQUIRE(!gauge || gauge->is_thin == shape->is_thin, "the wrong arithmetic is used");
        for (size_t trial = 0, found = 0; trial < 400 && found < 12; trial++) {
            double inner[3] = {0};
            double outer[3] = {0};
            draw(shape, size, &seed, inner);
            draw(shape, size, &seed, outer);
            if (trial % 3 == 0)
                memcpy(outer, cloud_at(&points, pick(&seed, 9)), size * sizeof(double));
            if (!holds(gauge, size, inner) || holds(gauge, size, outer))
                continue;
            move_to_edge(holds, gauge, size, inner, outer);
            REQUIRE(reference_location(model, &points, inner) == INSIDE, "it is not inside");
            found++;
            checked++;
        }
        free(gauge);
        cloud_free(&points);
    }
    ck_assert_uint_gt(checked, 48);
}
END_TEST

/* Of many points on the ball, that with the least leeway on the grid is where it nearly touches. */
START_TEST(the_inner_ball_is_inside_where_it_is_nearest_to_a_facet)
{
    for (uint64_t round = 0; round < 8; round++) {
        uint64_t seed = round;
        const size_t size = 2 + round % 2;
        const Model model = (Model)(round / 2 % 2);
        Cloud points = cloud_in(&shapes[_i], size, 9, &seed);
        Gauge *gauge = gauge_of(&points, model, 0, round < 4 ? FEWEST_NODES : 4000);
        ck_assert_ptr_nonnull(gauge);
        double nearest[3] = {0};
        double least = INFINITY;
        for (size_t trial = 0; trial < 400; trial++) {
            double inner[3] = {0};
            double outer[3] = {0};
            memcpy(inner, gauge->shear.centre, sizeof inner);
            draw(&shapes[_i], size, &seed, outer);
            for (size_t j = 0; j < size; j++)
                outer[j] += 100 * (outer[j] - inner[j]);
            move_to_edge(ball_holds, gauge, size, inner, outer);
            if (grid_leeway(gauge, size, inner) < least) {
                least = grid_leeway(gauge, size, inner);
                memcpy(nearest, inner, sizeof inner);
            }
        }
        REQUIRE(least > 0 && least < (round < 4 ? 0.5 : 0.05), "its least leeway is %g", least);
        REQUIRE(reference_location(model, &points, nearest) == INSIDE, "it sticks out");
        free(gauge);
        cloud_free(&points);
    }
}
END_TEST

START_TEST(the_inner_box_is_inside_to_its_corners)
{
    uint64_t seed = (uint64_t)_i;
    const size_t size = 2 + (size_t)_i % 2;
    const Shape3 *const thick[] = {&shapes[0], &shapes[3], &shapes[4], &shapes[12]};
    Cloud points = cloud_in(thick[_i / 2], size, 12, &seed);
    Gauge *gauge = gauge_of(&points, MODEL_DECIMAL, 0, 4000);
    ck_assert_ptr_nonnull(gauge);
    for (size_t corner = 0; corner < (size_t)1 << size; corner++) {
        double at[3] = {0};
        for (size_t j = 0; j < size; j++) {
            const Interval side = gauge->inner.sides[j];
            ck_assert(side.near < -side.minus_far);
            at[j] = corner >> j & 1 ? side.near : -side.minus_far;
        }
        REQUIRE(reference_location(MODEL_DECIMAL, &points, at) == INSIDE, "it sticks out");
    }
    free(gauge);
    cloud_free(&points);
}
END_TEST

/* Batches of every length, by the ball and by the box. Some of their points are endless. */
START_TEST(vector_code_holds_what_plain_code_does)
{
    uint64_t seed = (uint64_t)_i;
    const size_t size = 2 + (size_t)_i % 2;
    Cloud corners = cloud_in(&shapes[0], size, 40, &seed);
    InteriorFilter filter = {.gauge = gauge_of(&corners, MODEL_BINARY, 0, 256)};
    ck_assert_ptr_nonnull(filter.gauge);
    filter.gauge->is_round = _i < 2;
    for (size_t count = 0; count <= ROW_BATCH; count++) {
        double *points = memory_new(count, size * sizeof *points);
        uint8_t wanted[ROW_BATCH];
        size_t left = 0;
        for (size_t i = 0; i < count; i++) {
            draw(&shapes[0], size, &seed, points + i * size);
            if (pick(&seed, 20) == 0)
                points[i * size + pick(&seed, size)] = pick(&seed, 2) ? NAN : INFINITY;
            if (!holds(filter.gauge, size, points + i * size))
                wanted[left++] = (uint8_t)i;
        }
        for (size_t rank = 0; instruction_set(rank); rank++) {
            uint8_t passed[ROW_BATCH];
            const size_t found = instruction_set(rank)->filter_points(&(RowSink){.filter = &filter},
                                                                      points, size, count, passed);
            REQUIRE(found == left && memcmp(passed, wanted, left) == 0, "%s differs on %zu points",
                    instruction_set(rank)->name, count);
        }
        free(points);
    }
    filter_free(&filter);
    cloud_free(&corners);
}
END_TEST

/* Makes a box, or with a margin a point's surroundings, as large as is held, and tries its corners.
 */
START_TEST(a_box_or_a_margin_is_inside_to_its_corners)
{
    const size_t size = 2 + (size_t)_i % 2;
    uint64_t seed = (uint64_t)_i;
    Cloud points = cloud_in(&shapes[0], size, 9, &seed);
    const double margin = _i < 4 ? 0 : 0.002;
    const double width = _i < 4 ? 0.002 : 0;
    Gauge *gauge = gauge_of(&points, MODEL_DECIMAL, margin, 4000);
    ck_assert_ptr_nonnull(gauge);
    for (size_t trial = 0; trial < 12; trial++) {
        double inner[3] = {0};
        double outer[3] = {0};
        memcpy(inner, gauge->shear.centre, sizeof inner);
        for (size_t j = 0; j < size; j++)
            outer[j] = inner[j] + 100 * (share(&seed) - 0.5);
        for (size_t step = 0; step < 60; step++) {
            double near[3] = {0};
            double minus_far[3] = {0};
            for (size_t j = 0; j < size; j++) {
                near[j] = (inner[j] + outer[j]) / 2;
                minus_far[j] = -(near[j] + width);
            }
            const bool held = size == 2 ? gauge_holds_box(gauge, 2, near, minus_far)
                                        : gauge_holds_box(gauge, 3, near, minus_far);
            memcpy(held ? inner : outer, near, sizeof near);
        }
        for (size_t corner = 0; corner < (size_t)1 << size; corner++) {
            double at[3] = {0};
            for (size_t j = 0; j < size; j++)
                at[j] = inner[j] + (corner >> j & 1 ? width + margin : -margin);
            REQUIRE(reference_location(MODEL_DECIMAL, &points, at) == INSIDE, "it sticks out");
        }
    }
    free(gauge);
    cloud_free(&points);
}
END_TEST

START_TEST(few_points_pass_however_the_set_lies)
{
    for (size_t size = 2; size <= 3; size++) {
        uint64_t seed = 1;
        Cloud points = cloud_in(&shapes[_i], size, 4000, &seed);
        Gauge *gauge = gauge_of(&points, MODEL_DECIMAL, 0, 2048);
        size_t passed = 0;
        for (size_t i = 0; i < points.count; i++)
            passed += !holds(gauge, size, cloud_at(&points, i));
        ck_assert_uint_lt(passed, points.count / 10);
        free(gauge);
        cloud_free(&points);
    }
}
END_TEST

START_TEST(nothing_endless_is_held)
{
    static const double odd[] = {NAN, INFINITY, -INFINITY, 1e308, -1e308};
    uint64_t seed = 1;
    const size_t size = _i % 2 ? 3 : 2;
    const Shape3 *shape = &shapes[_i < 2 ? 1 : 7];
    Cloud points = cloud_in(shape, size, 50, &seed);
    Gauge *gauge = gauge_of(&points, MODEL_BINARY, 0, 64);
    ck_assert_ptr_nonnull(gauge);
    for (size_t trial = 0; trial < 200; trial++) {
        double at[3] = {0};
        draw(shape, size, &seed, at);
        for (size_t k = 0; k <= trial % 3; k++)
            at[pick(&seed, size)] = odd[pick(&seed, COUNT_OF(odd))];
        REQUIRE(!holds(gauge, size, at) && !ball_holds(gauge, size, at),
                "an endless point is held");
    }
    free(gauge);
    cloud_free(&points);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, what_is_held_at_the_edge_is_inside, 0, COUNT_OF(shapes));
    tcase_add_loop_test(tests, the_inner_ball_is_inside_where_it_is_nearest_to_a_facet, 0,
                        THICK_SHAPES);
    tcase_add_loop_test(tests, the_inner_box_is_inside_to_its_corners, 0, 8);
    tcase_add_loop_test(tests, vector_code_holds_what_plain_code_does, 0, 4);
    tcase_add_loop_test(tests, a_box_or_a_margin_is_inside_to_its_corners, 0, 8);
    tcase_add_loop_test(tests, few_points_pass_however_the_set_lies, 0, COUNT_OF(shapes));
    tcase_add_loop_test(tests, nothing_endless_is_held, 0, 4);
}
