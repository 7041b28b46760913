#include "checks.h"
#include "globe/coast.h"
#include "globe/geodesic.h"

/* By ternary search, with the ends apart, since the angle may have a peak in place of a dip. */
static double angle_to_arc(Vector a, Vector b, Vector p)
{
    const double ends = fmin(direction_angle(a, p), direction_angle(b, p));
    for (size_t step = 0; step < 100; step++) {
        const Vector first = direction_unit(vector_mix(2, a, 1, b));
        const Vector second = direction_unit(vector_mix(1, a, 2, b));
        if (direction_angle(first, p) < direction_angle(second, p))
            b = second;
        else
            a = first;
    }
    return fmin(ends, direction_angle(a, p));
}

static double angle_to_ring(const PointList *ring, const Point *place)
{
    double least = INFINITY;
    for (size_t i = 0; i < ring->count; i++)
        least = fmin(least, angle_to_arc(direction_of(&ring->at[i]),
                                         direction_of(&ring->at[(i + 1) % ring->count]),
                                         direction_of(place)));
    return least;
}

START_TEST(the_nearest_place_matches_a_search_of_every_edge)
{
    static const size_t sizes[] = {1, 2, 3, 6, 30, 300};
    uint64_t seed = (uint64_t)_i;
    for (size_t trial = 0; trial < 12; trial++) {
        const Point centre = sphere_centre(&seed);
        PointList places = sphere_scatter(centre, radii[_i], sizes[trial / 2], trial);
        PointList ring = charted_corners(&places);
        Coast coast = coast_new(MODEL_DECIMAL, ring.at, ring.count);
        PointList queries = sphere_scatter(centre, trial % 2 ? radii[_i] : 180, 25, ~seed);
        list_add_all(&queries, ((Point[]){{7, 90, 0}, {7, -90, 0}, {centre.x + 180, -centre.y, 0}}),
                     3);
        for (const Point *query = queries.at; query < queries.at + queries.count; query++) {
            Point nearest = {0};
            const double metres = coast_distance(&coast, query, &nearest);
            const double angle = direction_angle(direction_of(query), direction_of(&nearest));
            REQUIRE(fabs(angle - angle_to_ring(&ring, query)) < 1e-14 + 1e-12 * angle &&
                        angle_to_ring(&ring, &nearest) < 1e-13,
                    "%.17g %.17g has the wrong nearest place", query->x, query->y);
            REQUIRE(fabs(metres - geodesic_length(query, &nearest)) < 1e-8 + 1e-10 * metres,
                    "%.17g %.17g is not %.17g away", query->x, query->y, metres);
        }
        coast_free(&coast);
        list_free(&queries);
        list_free(&ring);
        list_free(&places);
    }
}
END_TEST

/* At the equator, a degree of longitude and of latitude in metres. */
#define EAST (EARTH_RADIUS * DEGREE)
#define NORTH (EAST * (1 - EARTH_FLATTENING) * (1 - EARTH_FLATTENING))

static const struct {
    const char *ring;
    Point place;
    double metres;
} close_calls[] = {
    {"170 0,-170 0,180 20", {180, -1e-300, 0}, 1e-300 * NORTH},
    {"170 0,-170 0,180 20", {175.5, 1e-12, 0}, 1e-12 * NORTH},
    {"100.1 -5,100.1 5", {100.100000000001, 0, 0}, 1e-12 * EAST},
    {"350.1 0", {-9.900000000001, 0, 0}, 1e-12 * EAST},
    {"0 90", {33, 89.999999999999, 0}, 1e-12 * EARTH_LONGEST_RADIAN *DEGREE},
};

START_TEST(short_ways_are_measured_as_typed)
{
    PointList ring = places_from(close_calls[_i].ring);
    Coast coast = coast_new(MODEL_DECIMAL, ring.at, ring.count);
    Point nearest = {0};
    const double metres = coast_distance(&coast, &close_calls[_i].place, &nearest);
    ck_assert_double_eq_tol(metres / close_calls[_i].metres, 1, 1e-9);
    coast_free(&coast);
    list_free(&ring);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_nearest_place_matches_a_search_of_every_edge, 0,
                        COUNT_OF(radii));
    tcase_add_loop_test(tests, short_ways_are_measured_as_typed, 0, COUNT_OF(close_calls));
}
