#include <inttypes.h>
#include <stdio.h>

#include "checks.h"
#include "globe/listing.h"

START_TEST(layers_match_the_reference_however_the_set_is_turned_or_ordered)
{
    const Listing corners = {.every_copy = true};
    uint64_t seed = (uint64_t)_i;
    size_t first_sizes[2] = {0};
    for (size_t turn = 0; turn < 12; turn++) {
        PointList places = sphere_scatter(sphere_centre(&seed), radii[_i], 40, (uint64_t)_i);
        for (size_t i = 0; i < places.count && turn % 2; i++)
            places.at[i].x += places.at[i].x < 0 ? 360 : 0;
        Layers expected = sphere_layers(&places);
        for (const Algorithm *const *algorithm = algorithms; *algorithm; algorithm++) {
            shuffle(&places, &seed);
            Layers found = charted_layers(*algorithm, corners, &places, UINT64_MAX);
            require_same_layers(&found, &expected, (*algorithm)->name);
            layers_free(&found);
        }
        first_sizes[turn > 0] = expected.count * 100 + layer_size(&expected, 0);
        REQUIRE(turn == 0 || first_sizes[0] == first_sizes[1], "turning changed the layers");
        layers_free(&expected);
        list_free(&places);
    }
}
END_TEST

START_TEST(a_set_has_a_hull_just_when_a_hemisphere_holds_it)
{
    uint64_t seed = 1;
    size_t fitting = 0;
    for (size_t trial = 0; trial < 400; trial++) {
        PointList places = sphere_scatter(sphere_centre(&seed), 115, 4 + trial % 9, trial);
        Layers expected = sphere_layers(&places);
        Layers found =
            charted_layers(&auto_algorithm, (Listing){true, true, .tolerance = 0}, &places, 99);
        require_same_layers(&found, &expected, "near a hemisphere");
        fitting += found.count > 0;
        layers_free(&expected);
        layers_free(&found);
        list_free(&places);
    }
    ck_assert(fitting > 80 && fitting < 320);
}
END_TEST

/* 1e-11 degrees is a micrometre. */
START_TEST(the_edge_of_a_hemisphere_is_found_to_a_micrometre)
{
    uint64_t seed = 2;
    for (size_t trial = 0; trial < 60; trial++) {
        const Point centre = sphere_centre(&seed);
        const bool fits = trial % 2;
        const size_t band = 3 + trial % 7;
        PointList places = sphere_scatter(centre, 89, 20, trial);
        for (size_t i = 0; i < band; i++) {
            const double way = 360 * ((double)i + between(&seed, 0, 0.3)) / (double)band;
            places.at[i] = sphere_step(centre, fits ? 90 - 1e-11 : 90 + 1e-11, way);
            places.at[i].index = i;
        }
        PointList corners = charted_corners(&places);
        ck_assert_uint_eq(corners.count, fits ? band : 0);
        for (size_t i = 0; i < corners.count; i++)
            REQUIRE(corners.at[i].index == (corners.at[0].index + i) % band, "wrong corner");
        list_free(&corners);
        list_free(&places);
    }
}
END_TEST

START_TEST(a_micrometre_off_an_edge_is_decided_rightly)
{
    uint64_t seed = (uint64_t)_i;
    const double half = fmin(radii[_i], 85);
    for (size_t trial = 0; trial < 60; trial++) {
        const Point centre = sphere_centre(&seed);
        const double way = between(&seed, 0, 360);
        Point at[] = {sphere_step(centre, half, way), sphere_step(centre, half, way + 180),
                      sphere_step(centre, half, way + 90),
                      sphere_step(centre, 1e-11, way + (trial % 2 ? 90 : -90))};
        for (size_t i = 0; i < 4; i++)
            at[i].index = i;
        PointList corners = charted_corners(&(PointList){at, 4, 4});
        ck_assert_uint_eq(corners.count, trial % 2 ? 3 : 4);
        list_free(&corners);
    }
}
END_TEST

static const struct {
    const char *places, *corners, *boundary;
} cases[] = {
    {"179 0,179 1,179 2,180 0,180 1,180 2,-179 0,-179 1,-179 2", "1 7 9 3", "1 4 7 8 9 3 2"},
    {"350.1 10,-9.9 10", "1", "1 2"},
    {"-189.7 10,170.3 10,180 0,-180 0", "1 3", "1 2 3 4"},
    {"0 90,77 90", "1", "1 2"},
    {"0 90,0 -90", "", ""},
    {"10.1 20,-169.9 -20", "", ""},
    {"0 0,120 0,-120 0", "", ""},
    {"0 0,180 0,90 10", "", ""},
    {"0 0,179.9999999999 0,90 0", "1 2", "1 3 2"},
    {"20.7 50,20.7 10,20.7 30", "2 1", "2 3 1"},
    /* A pole as a corner, with places on both its edges. */
    {"70 40,10 0,70 0,5 90,70 80,10 50,40 0,9 90", "2 3 4", "1 5 4 8 6 2 7 3"},
    {"0 -90,10 0,70 0,70 -40,70 -80,10 -50", "1 3 2", "1 5 4 3 2 6"},
    {"30 90,20 10,20 50,20 10,0 90", "1 2", "1 5 3 2 4"},
    /* A pole on an edge. */
    {"10.1 80,-169.9 70,0 90,10.1 85", "1 2", "1 4 3 2"},
    {"-169.9 70,10.1 80,0 90,10.1 85", "1 2", "1 3 4 2"},
    {"100 -5,10.1 80,-169.9 -70,0 90,10.1 85,190.1 3", "1 3 2", "1 3 6 4 5 2"},
    /* Round a pole, with an edge on the equator. */
    {"60 0,0 0,120 0,240 60,33 0", "2 3 4", "1 3 4 2 5"},
};

static void require_listing(const Point *listed, size_t count, const char *expected)
{
    char text[99] = "";
    for (size_t i = 0; i < count; i++)
        snprintf(text + strlen(text), 9, "%s%" PRIu64, i > 0 ? " " : "", listed[i].index);
    ck_assert_str_eq(text, expected);
}

START_TEST(special_places_are_listed_as_the_manual_says)
{
    PointList places = places_from(cases[_i].places);
    for (const Algorithm *const *algorithm = algorithms; *algorithm; algorithm++) {
        Layers plain = charted_layers(*algorithm, (Listing){0}, &places, 0);
        Layers full = charted_layers(*algorithm, (Listing){true, true, .tolerance = 0}, &places, 0);
        require_listing(cloud_points(&plain.listed), plain.listed.count, cases[_i].corners);
        require_listing(cloud_points(&full.listed), full.listed.count, cases[_i].boundary);
        if (full.count > 0) {
            PointList corners =
                globe_corners(MODEL_DECIMAL, cloud_points(&full.listed), full.ends[0], true);
            require_listing(corners.at, corners.count, cases[_i].corners);
            list_free(&corners);
        }
        layers_free(&plain);
        layers_free(&full);
    }
    list_free(&places);
}
END_TEST

START_TEST(meridians_stay_straight_below_a_peeled_pole)
{
    PointList places = places_from("0 90,10 0,70 0,70 20,70 40,70 60,10 30");
    Layers layers = charted_layers(&auto_algorithm, (Listing){.every_copy = true}, &places, 9);
    require_listing(cloud_points(&layers.listed), layers.listed.count, "1 2 3 7 4 6 5");
    ck_assert_uint_eq(layers.count, 3);
    layers_free(&layers);
    list_free(&places);
}
END_TEST

START_TEST(longitudes_360_apart_are_one_place_in_either_model)
{
    for (int32_t k = 1; k < 18000; k += 7) {
        const Point west = {-k / 100.0, 0, 0};
        REQUIRE(place_normal(MODEL_DECIMAL, &(Point){(36000 - k) / 100.0, 0, 0}).x == west.x,
                "decimals differ");
        const Point east = {360 + west.x, 0, 0};
        REQUIRE(place_normal(MODEL_BINARY, &east).x + 360 == east.x, "doubles differ");
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, layers_match_the_reference_however_the_set_is_turned_or_ordered, 0,
                        COUNT_OF(radii));
    tcase_add_test(tests, a_set_has_a_hull_just_when_a_hemisphere_holds_it);
    tcase_add_test(tests, the_edge_of_a_hemisphere_is_found_to_a_micrometre);
    tcase_add_loop_test(tests, a_micrometre_off_an_edge_is_decided_rightly, 0, COUNT_OF(radii));
    tcase_add_loop_test(tests, special_places_are_listed_as_the_manual_says, 0, COUNT_OF(cases));
    tcase_add_test(tests, meridians_stay_straight_below_a_peeled_pole);
    tcase_add_test(tests, longitudes_360_apart_are_one_place_in_either_model);
}
