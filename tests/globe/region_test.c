#include "checks.h"
#include "globe/measures.h"
#include "globe/region.h"

static Region region_around(PointList places)
{
    PointList corners = charted_corners(&places);
    const Region region = region_new(MODEL_DECIMAL, corners.at, corners.count);
    list_free(&corners);
    list_free(&places);
    return region;
}

START_TEST(places_anywhere_are_located_as_by_the_reference)
{
    Kernel kernel = {.pool.model = MODEL_BINARY};
    uint64_t seed = (uint64_t)_i;
    for (size_t trial = 0; trial < 12; trial++) {
        const Point centre = sphere_centre(&seed);
        Region region = region_around(sphere_scatter(centre, radii[_i], 12, trial));
        PointList queries = sphere_scatter(centre, trial % 3 ? radii[_i] : 180, 40, ~seed);
        list_add_all(&queries, ((Point[]){{7, 90, 0}, {7, -90, 0}, {centre.x + 180, -centre.y, 0}}),
                     3);
        for (const Point *query = queries.at; query < queries.at + queries.count; query++)
            REQUIRE(region_locate(&kernel, &region, query) ==
                        (sphere_ring_holds(&region.corners, query) ? INSIDE : OUTSIDE),
                    "%.17g %.17g is misplaced", query->x, query->y);
        for (size_t i = 0; i < region.corners.count; i++)
            REQUIRE(region_locate(&kernel, &region, &region.corners.at[i]) == ON_BOUNDARY,
                    "a corner is not on the boundary");
        list_free(&queries);
        region_free(&region);
    }
    kernel_free(&kernel);
}
END_TEST

static const struct {
    const char *hull, *other;
    Location first; /* of the other's places */
    bool meet;
} cases[] = {
    {"0 0,90 0,0 90", "90 45", ON_BOUNDARY, true},
    {"0 0,90 0,0 90", "360 45", ON_BOUNDARY, true},
    {"0 0,90 0,0 90", "123 90", ON_BOUNDARY, true},
    {"0 0,90 0,0 90", "123 -90", OUTSIDE, false},
    {"0 0,90 0,0 90", "90.0000000001 89", OUTSIDE, false},
    {"0 0,90 0,0 90", "150 10,170 10,5 90", OUTSIDE, true},
    {"0 0,90 0,0 90", "30 0,170 0,100 -50", ON_BOUNDARY, true},
    {"0 0,10 0,10 10,0 10", "10 -20,20 -20,0 90", OUTSIDE, true},
    {"0 0,10 0,10 10,0 10", "10.001 -20,20 -20,0 90", OUTSIDE, false},
    {"170 0,180 0,180 9", "-180 3,-170 3", ON_BOUNDARY, true},
    {"170 0,-170 0", "180 -1,180 1", OUTSIDE, true},
    {"170 0,-170 0", "0 -1,0 1", OUTSIDE, false},
    {"0 80,180 80,90 70", "180 85", ON_BOUNDARY, true},
    {"0 80,120 80,240 80", "0 90", INSIDE, true},
    {"0 90", "0 89", OUTSIDE, false},
    {"350.1 3", "-9.9 3", ON_BOUNDARY, true},
};

/* As a run finds them: a pair is tried only if its boxes meet. */
static void list_pairs(Kernel *kernel, const Region *regions, size_t count, PointList *pairs)
{
    double *boxes = memory_new(6 * count, sizeof *boxes);
    for (size_t i = 0; i < count; i++)
        region_box(&regions[i], boxes + 6 * i);
    BoxTree tree = box_tree_new(boxes, count, 3);
    IdList near = {0};
    for (size_t i = 0; i < count; i++) {
        box_tree_find(&tree, boxes + 6 * i, i + 1, &near);
        for (size_t k = 0; k < near.count; k++)
            if (regions_meet(kernel, &regions[i], &regions[near.at[k]]))
                list_add(pairs, (Point){(double)i, near.at[k], 0});
    }
    list_free(&near);
    box_tree_free(&tree);
    free(boxes);
}

START_TEST(touching_counts_at_poles_and_on_meridians)
{
    Kernel kernel = {.pool.model = MODEL_BINARY};
    PointList other = places_from(cases[_i].other);
    Region regions[] = {region_around(places_from(cases[_i].hull)),
                        region_around(places_from(cases[_i].other))};
    ck_assert_int_eq(region_locate(&kernel, regions, other.at), cases[_i].first);
    ck_assert(regions_meet(&kernel, &regions[1], &regions[0]) == cases[_i].meet);
    other.count = 0;
    list_pairs(&kernel, regions, 2, &other);
    ck_assert_uint_eq(other.count, cases[_i].meet);
    region_free(&regions[0]);
    region_free(&regions[1]);
    list_free(&other);
    kernel_free(&kernel);
}
END_TEST

START_TEST(overlaps_match_the_reference_all_over_the_globe)
{
    Kernel kernel = {.pool.model = MODEL_BINARY};
    uint64_t seed = 5;
    Region regions[50];
    for (size_t i = 0; i < COUNT_OF(regions); i++)
        regions[i] =
            region_around(sphere_scatter(sphere_centre(&seed), radii[3 + i % 5], 3 + i % 3, i));
    PointList pairs = {0};
    list_pairs(&kernel, regions, COUNT_OF(regions), &pairs);
    size_t next = 0;
    for (size_t i = 0; i < COUNT_OF(regions); i++) {
        for (size_t k = i + 1; k < COUNT_OF(regions); k++) {
            const bool found = next < pairs.count &&
                               same_place(&pairs.at[next], &(Point){(double)i, (double)k, 0});
            REQUIRE(found == sphere_rings_meet(&regions[i].corners, &regions[k].corners),
                    "%zu and %zu are misjudged", i, k);
            next += found;
        }
        region_free(&regions[i]);
    }
    ck_assert(next == pairs.count && next > 100);
    list_free(&pairs);
    kernel_free(&kernel);
}
END_TEST

START_TEST(the_mean_ignores_order_and_keys_follow_the_angle)
{
    uint64_t seed = (uint64_t)_i;
    PointList places = sphere_scatter(sphere_centre(&seed), radii[_i], 200, seed);
    const Point mean = globe_mean(MODEL_DECIMAL, places.at, places.count);
    shuffle(&places, &seed);
    const Point again = globe_mean(MODEL_DECIMAL, places.at, places.count);
    ck_assert(same_place(&mean, &again));
    for (size_t trial = 0; trial < 200; trial++) {
        const double angle = trial % 2 ? between(&seed, 0, 180) : 180 - radii[trial / 2 % 8];
        const Point near = sphere_step(mean, angle, between(&seed, 0, 360));
        const Point far = sphere_step(mean, angle + 1e-11, between(&seed, 0, 360));
        REQUIRE(globe_distance_key(MODEL_DECIMAL, &mean, &near) <
                    globe_distance_key(MODEL_DECIMAL, &mean, &far),
                "keys are out of order at %g degrees", angle);
    }
    list_free(&places);
}
END_TEST

START_TEST(symmetric_places_tie)
{
    static const char *const figures[] = {"179.9 47.3,-179.7 47.3",
                                          "10.1 -0.3,10.3 0.3,10.1 0.3,10.3 -0.3",
                                          "5 80,125 80,245 80", "7.7 10.1,7.7 10.7"};
    static const Point means[] = {{-179.9, 47.30017, 0}, {10.2, 0, 0}, {0, 90, 0}, {7.7, 10.4, 0}};
    PointList places = places_from(figures[_i]);
    const Point mean = globe_mean(MODEL_DECIMAL, places.at, places.count);
    ck_assert(mean.x == means[_i].x && fabs(mean.y - means[_i].y) < 1e-5);
    for (size_t i = 1; i < places.count; i++)
        ck_assert(globe_distance_key(MODEL_DECIMAL, &mean, &places.at[i]) ==
                  globe_distance_key(MODEL_DECIMAL, &mean, places.at));
    list_free(&places);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, places_anywhere_are_located_as_by_the_reference, 0, COUNT_OF(radii));
    tcase_add_loop_test(tests, touching_counts_at_poles_and_on_meridians, 0, COUNT_OF(cases));
    tcase_add_test(tests, overlaps_match_the_reference_all_over_the_globe);
    tcase_add_loop_test(tests, the_mean_ignores_order_and_keys_follow_the_angle, 0,
                        COUNT_OF(radii));
    tcase_add_loop_test(tests, symmetric_places_tie, 0, 4);
}
