#include "checks.h"
#include "globe/prune.h"

typedef struct {
    PointList kept;
    size_t passed, most_held;
} PointStream;

static PointStream stream(const GlobePruning *pruning, const PointList *places, size_t spare)
{
    Kernel kernel = {.pool.model = MODEL_BINARY};
    InteriorFilter filter = {0};
    PointStream result = {0};
    for (size_t i = 0, prune_at = spare; i < places->count; i++) {
        if (filter_holds_point(&filter, 2, (const double[]){places->at[i].x, places->at[i].y}))
            continue;
        list_add(&result.kept, places->at[i]);
        result.passed++;
        result.most_held = size_max(result.most_held, result.kept.count);
        if (result.kept.count >= prune_at) {
            globe_prune(&kernel, pruning, &result.kept, &filter);
            prune_at = 2 * result.kept.count + spare;
        }
    }
    const double invalid[][2] = {{0, 90.001}, {0, -90.001}, {360.001, 89}, {-360.001, 89}};
    for (size_t i = 0; i < COUNT_OF(invalid); i++)
        REQUIRE(!filter_holds_point(&filter, 2, invalid[i]), "an invalid place would go unnoticed");
    filter_free(&filter);
    kernel_free(&kernel);
    return result;
}

static void require_streaming_changes_nothing(PointList *places, uint64_t *seed)
{
    const uint64_t layers = pick(seed, 2) * pick(seed, 4);
    const bool boundary = pick(seed, 2);
    const GlobePruning pruning = {MODEL_DECIMAL,
                                  {.boundary = boundary, .every_copy = boundary || layers > 0},
                                  layers,
                                  .boxes = 40};
    Layers expected = charted_layers(&auto_algorithm, pruning.listing, places, layers);
    shuffle(places, seed);
    PointStream result = stream(&pruning, places, 1 + pick(seed, 40));
    Layers found = charted_layers(&auto_algorithm, pruning.listing, &result.kept, layers);
    require_same_layers(&found, &expected, "streamed");
    layers_free(&expected);
    layers_free(&found);
    list_free(&result.kept);
    list_free(places);
}

START_TEST(scattered_places_are_listed_as_if_all_were_kept)
{
    uint64_t seed = (uint64_t)_i;
    for (size_t trial = 0; trial < 12; trial++) {
        PointList places = sphere_scatter(sphere_centre(&seed), radii[_i], 1500, trial);
        for (size_t i = 0; i < places.count; i++)
            if (pick(&seed, 2) < trial % 3)
                places.at[i].x -= copysign(360, places.at[i].x);
        require_streaming_changes_nothing(&places, &seed);
    }
}
END_TEST

START_TEST(so_are_places_that_rounding_decides)
{
    uint64_t seed = 3;
    for (size_t trial = 0; trial < 300; trial++) {
        PointList places = grid_places(120, &seed);
        require_streaming_changes_nothing(&places, &seed);
        /* Two great circles that cross. */
        const Point centre = sphere_centre(&seed);
        const double radius = radii[trial % COUNT_OF(radii)];
        for (size_t i = 0; i < 80; i++) {
            const double way = 20 + 130.0 * (double)pick(&seed, 2);
            list_add(&places, sphere_step(centre, between(&seed, 0, 1.5 * radius), way));
            places.at[i].index = i;
        }
        require_streaming_changes_nothing(&places, &seed);
    }
}
END_TEST

static const Point centres[] = {{8, 47, 0}, {180, -41, 0}, {0, 10, 1}, {30, 88, 0}, {0, -65, 1}};

/* A centre's index says whether longitudes are typed from 0 to 360. */
START_TEST(few_places_pass_the_filter)
{
    static const double sizes[] = {30, 0.02, 0.001};
    const Point centre = centres[(size_t)_i % COUNT_OF(centres)];
    const double radius = sizes[(size_t)_i / COUNT_OF(centres)];
    PointList places = {0};
    for (size_t i = 0; i < 600; i++)
        list_add(&places, sphere_step(centre, radius, 0.6 * (double)i));
    PointList inner = sphere_scatter(centre, radius, 20000, 1);
    list_add_all(&places, inner.at, inner.count);
    for (size_t i = 0; i < places.count && centre.index; i++)
        places.at[i].x += places.at[i].x < 0 ? 360 : 0;
    PointStream result = stream(&(GlobePruning){MODEL_DECIMAL, .boxes = MOST_STRIPS}, &places, 600);
    ck_assert_uint_lt(result.passed - 600, inner.count / 200);
    list_free(&result.kept);
    list_free(&places);
    list_free(&inner);
}
END_TEST

START_TEST(memory_is_bounded_without_a_hemisphere_and_along_meridians)
{
    uint64_t seed = 4;
    PointList places = sphere_scatter((Point){0}, 180, 5000, 1);
    for (size_t i = 0; i < places.count && _i > 0; i++)
        places.at[i] = (Point){(double)pick(&seed, 2), _i == 1 ? places.at[i].y : 5, i};
    PointStream result = stream(&(GlobePruning){MODEL_DECIMAL, .boxes = 64}, &places, 50);
    ck_assert_uint_lt(result.most_held, 70);
    PointList corners = charted_corners(&result.kept);
    ck_assert((corners.count > 0) == (_i > 0));
    list_free(&corners);
    list_free(&result.kept);
    list_free(&places);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, scattered_places_are_listed_as_if_all_were_kept, 0, COUNT_OF(radii));
    tcase_add_test(tests, so_are_places_that_rounding_decides);
    tcase_add_loop_test(tests, few_places_pass_the_filter, 0, 3 * COUNT_OF(centres));
    tcase_add_loop_test(tests, memory_is_bounded_without_a_hemisphere_and_along_meridians, 0, 3);
}
