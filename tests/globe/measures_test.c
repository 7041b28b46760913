#include "checks.h"
#include "globe/measures.h"
#include "tool.h"

enum {
    LINES = 3000,
    HULLS = 400
};

/* Ends of every kind: near each other, nearly or just opposite, on the equator, at a pole. */
static void draw_line(uint64_t *seed, Point ends[2])
{
    ends[0] = sphere_centre(seed);
    const double small = pow(10, between(seed, -12, 0.5));
    const double angles[] = {small, between(seed, 0, 180), 180 - small, 180 - between(seed, 0, 1)};
    ends[1] = sphere_step(ends[0], angles[pick(seed, 4)], between(seed, 0, 360));
    if (pick(seed, 4) == 0)
        ends[1].y = pick(seed, 2) ? ends[0].y : 0 - ends[0].y;
    if (pick(seed, 9) == 0)
        ends[1].x = ends[0].x + 180.0 * (double)pick(seed, 2);
}

START_TEST(lengths_agree_with_geodsolve)
{
    if (!tool_is_installed("GeodSolve"))
        return;
    FILE *questions = tmpfile();
    Point ends[2];
    uint64_t seed = 1;
    for (size_t i = 0; i < LINES; i++) {
        draw_line(&seed, ends);
        fprintf(questions, "%.25f %.25f %.25f %.25f\n", ends[0].y, ends[0].x, ends[1].y, ends[1].x);
    }
    FILE *answers = tool_ask("GeodSolve -i -p 9", questions);
    seed = 1;
    for (size_t i = 0; i < LINES; i++) {
        double length = 0;
        draw_line(&seed, ends);
        REQUIRE(fscanf(answers, "%*f %*f %lf", &length) == 1, "no answer");
        const double found = geodesic_length(&ends[0], &ends[1]);
        REQUIRE(fabs(found - length) < 5e-8, "line %zu is %.9f m, not %.9f", i, length, found);
    }
    ck_assert_int_eq(pclose(answers), 0);
}
END_TEST

static PointList draw_hull(size_t number)
{
    uint64_t seed = number;
    const Point centre = sphere_centre(&seed);
    const double radius = radii[number % COUNT_OF(radii)];
    PointList places = number % 5 == 0 ? grid_places(6, &seed)
                                       : sphere_scatter(centre, radius, 3 + pick(&seed, 60), seed);
    if (number % 5 == 1) {
        /* Half a cap, whose straight edge is nearly antipodal if the cap is large. */
        const double way = between(&seed, 0, 360);
        for (places.count = 0; places.count < 3; places.count++) {
            places.at[places.count] =
                sphere_step(centre, radius, way + 90.0 * (double)places.count);
            places.at[places.count].index = places.count;
        }
    }
    PointList corners = charted_corners(&places);
    if (corners.count == 0)
        list_add(&corners, centre);
    list_free(&places);
    return corners;
}

START_TEST(areas_and_perimeters_agree_with_planimeter)
{
    if (!tool_is_installed("Planimeter"))
        return;
    FILE *questions = tmpfile();
    for (size_t i = 0; i < HULLS; i++) {
        PointList hull = draw_hull(i);
        for (size_t k = 0; k < hull.count; k++)
            fprintf(questions, "%.25f %.25f\n", hull.at[k].y, hull.at[k].x);
        fprintf(questions, "\n");
        list_free(&hull);
    }
    FILE *answers = tool_ask("Planimeter -p 10", questions);
    for (size_t i = 0; i < HULLS; i++) {
        PointList hull = draw_hull(i);
        double perimeter = 0;
        double area = 0;
        REQUIRE(fscanf(answers, "%*d %lf %lf", &perimeter, &area) == 2, "no answer");
        const double found = geodesic_area(hull.at, hull.count);
        REQUIRE(fabs(found - fabs(area)) <= fmax(0.1, 1e-9 * fabs(area)),
                "hull %zu has %.5f square metres, not %.5f", i, area, found);
        REQUIRE(fabs(globe_perimeter(hull.at, hull.count) - perimeter) < 1e-6,
                "hull %zu has another perimeter", i);
        list_free(&hull);
    }
    ck_assert_int_eq(pclose(answers), 0);
}
END_TEST

START_TEST(an_octant_has_its_known_measures)
{
    const Point octant[] = {{0, 0, 0}, {90, 0, 0}, {33, 90, 0}};
    ck_assert_double_eq_tol(geodesic_area(octant, 3), 510065621724088.5 / 8, 1);
    ck_assert_double_eq_tol(globe_diameter(octant, 3, NULL), EARTH_RADIUS * M_PI / 2, 1e-7);
    const Point centroid = globe_centroid(MODEL_DECIMAL, octant, 3);
    ck_assert_double_eq_tol(centroid.x, 45, 1e-12);
    ck_assert_double_eq_tol(centroid.y, atan(M_SQRT1_2) / DEGREE, 1e-12);
}
END_TEST

static PointList circle(Point centre, double radius, size_t count, uint64_t *seed)
{
    PointList corners = {0};
    for (size_t i = 0; i < count; i++)
        list_add(&corners, sphere_step(centre, radius,
                                       360 * ((double)i + between(seed, 0, 0.9)) / (double)count));
    return corners;
}

START_TEST(the_diameter_is_the_longest_of_all_pairs)
{
    uint64_t seed = 6;
    for (size_t trial = 0; trial < 96; trial++) {
        PointList hull =
            trial % 3 ? draw_hull(trial)
                      : circle(sphere_centre(&seed), radii[trial / 3 % 8], 1 + trial / 2, &seed);
        double longest = 0;
        for (size_t i = 0; i < hull.count; i++)
            for (size_t k = 0; k < i; k++)
                longest = fmax(longest, geodesic_length(&hull.at[i], &hull.at[k]));
        ck_assert_double_eq_tol(globe_diameter(hull.at, hull.count, NULL), longest,
                                1e-8 + 1e-11 * longest);
        list_free(&hull);
    }
}
END_TEST

/* Round a pole every corner has a partner that ties. */
START_TEST(the_diameter_of_a_circle_takes_linear_work)
{
    uint64_t seed = 7;
    uint64_t work = 0;
    PointList hull = circle((Point){10, _i % 2 ? 90 : 40, 0}, radii[_i / 2], 1500, &seed);
    globe_diameter(hull.at, hull.count, &work);
    ck_assert_uint_lt(work, 20 * hull.count);
    list_free(&hull);
}
END_TEST

/* More corners along one side pull their mean away, but must leave a rectangle's centroid. */
START_TEST(the_centroid_of_a_symmetric_figure_is_its_centre)
{
    uint64_t seed = (uint64_t)_i;
    for (size_t trial = 0; trial < 20; trial++) {
        const Point centre = sphere_centre(&seed);
        const double way = between(&seed, 0, 360);
        const double radius = fmin(radii[_i], 88);
        const double inner = atan(tan(radius * DEGREE) * cos(30 * DEGREE)) / DEGREE;
        const Point corners[] = {
            sphere_step(centre, radius, way - 30), sphere_step(centre, inner, way),
            sphere_step(centre, radius, way + 30), sphere_step(centre, radius, way + 150),
            sphere_step(centre, radius, way + 210)};
        const Point found = globe_centroid(MODEL_DECIMAL, corners, COUNT_OF(corners));
        ck_assert_double_lt(direction_angle(direction_of(&found), direction_of(&centre)), 1e-13);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, lengths_agree_with_geodsolve);
    tcase_add_test(tests, areas_and_perimeters_agree_with_planimeter);
    tcase_add_test(tests, an_octant_has_its_known_measures);
    tcase_add_test(tests, the_diameter_is_the_longest_of_all_pairs);
    tcase_add_loop_test(tests, the_diameter_of_a_circle_takes_linear_work, 0,
                        2 * COUNT_OF(radii) - 2);
    tcase_add_loop_test(tests, the_centroid_of_a_symmetric_figure_is_its_centre, 0,
                        COUNT_OF(radii));
}
