/* The check of a hull with a limit on its corners must be able to fail. */
#include "hull/geometry.h"
#include "hull/verify.h"
#include "support/unit.h"

/* A tetrahedron, a corner just beyond its slanted face, a point inside, and a copy. */
static const Point3 points[] = {{0, 0, 0, 0},   {6, 0, 0, 1}, {0, 6, 0, 2}, {0, 0, 6, 3},
                                {2, 2, 2.1, 4}, {1, 1, 1, 5}, {6, 0, 0, 6}};

static const struct {
    Listing listing;
    const char *listed, *fault;
} cases[] = {
    {{.most_corners = 4}, "0123", NULL},
    {{.most_corners = 5}, "01234", NULL},
    {{.tolerance = 0.1, .most_corners = 5}, "0123", NULL},
    {{.most_corners = 4}, "01234", "there are too many corners, or none"},
    {{.most_corners = 4}, "1023", "the corners are not listed as their own hull"},
    {{.most_corners = 4}, "1235", "a listed point is not a corner"},
    {{.most_corners = 4}, "0236", "a listed point is not a corner"},
    {{.most_corners = 5}, "0123", "a corner is missing, though the limit has room for it"},
    {{.tolerance = 0.1, .most_corners = 4},
     "0124",
     "a corner is missing, though the limit has room for it"},
};

START_TEST(judges_a_limited_hull)
{
    Cloud all = cloud_new(3);
    Cloud listed = cloud_new(3);
    cloud_add_all(&all, points, COUNT_OF(points));
    for (const char *digit = cases[_i].listed; *digit; digit++)
        cloud_add(&listed, &points[*digit - '0']);
    ck_assert_pstr_eq(
        verify_limit(&space_geometry, MODEL_DECIMAL, &cases[_i].listing, &all, &listed),
        cases[_i].fault);
    cloud_free(&all);
    cloud_free(&listed);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, judges_a_limited_hull, 0, COUNT_OF(cases));
}
