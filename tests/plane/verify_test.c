#include "plane/algorithms/algorithms.h"
#include "support/agreement.h"
#include "support/unit.h"

/* a, b, c, d: a square; e: on its edge; f, g: inside; h: a copy of b; i: just inside an edge. */
static const Point points[] = {{0, 0, 0}, {4, 0, 1}, {4, 4, 2}, {0, 4, 3},   {2, 0, 4},
                               {1, 1, 5}, {2, 2, 6}, {4, 0, 7}, {3.9, 2, 8}, {9, 9, 9}};

#define CORNERS           \
    {                     \
        .boundary = false \
    }
#define BOUNDARY                             \
    {                                        \
        .boundary = true, .every_copy = true \
    }

/* Layers are spelled as letters, each ended by a space. j is not in the input. */
static const struct {
    Listing listing;
    const char *layers, *fault;
} cases[] = {
    {CORNERS, "abcd ", NULL},
    {BOUNDARY, "aebhcd fig ", NULL},
    {{.every_copy = true}, "abhcd feig ", NULL},
    {{.boundary = true, .every_copy = true, .tolerance = 0.2}, "aebhicd fg ", NULL},
    {{.tolerance = 3}, "ac ", NULL},
    {CORNERS, "", "no hull"},
    {CORNERS, " ", "empty"},
    {CORNERS, "adcb ", "anticlockwise"},
    {CORNERS, "bcda ", "once round"},
    {CORNERS, "abcdfeig ", "once round"},
    {CORNERS, "abcdabcd ", "repeated"},
    {CORNERS, "acbd ", "convex"},
    {CORNERS, "aecd ", "outside"},
    {CORNERS, "afbcd ", "convex"},
    {CORNERS, "abc ", "outside"},
    {CORNERS, "ac ", "outside"},
    {CORNERS, "a ", "outside"},
    {CORNERS, "aebcd ", "not a corner"},
    {CORNERS, "ahcd ", "copy of a corner"},
    {CORNERS, "abhcd ", "coincident"},
    {CORNERS, "abjd ", "not in the input"},
    {BOUNDARY, "abhcd ", "missing"},
    {BOUNDARY, "aebcd ", "missing"},
    {BOUNDARY, "aehbcd ", "coincident"},
    {BOUNDARY, "acg ", "doubles back"},
    {BOUNDARY, "aebhcd fi g ", "outside"},
    {{.boundary = true, .every_copy = true, .tolerance = 0.2}, "aebhcd ", "missing"},
    {{.boundary = true, .every_copy = true, .tolerance = 0.2}, "aebhcid ", "out of order"},
    {{.boundary = true, .every_copy = true, .tolerance = 0.2}, "aebhicdf ", "not near"},
    {{.tolerance = 2}, "ac ", "outside"},
};

START_TEST(judges_rightly)
{
    Layers layers = layers_new(2);
    cloud_room(&layers.listed, 1);
    for (const char *letter = cases[_i].layers; *letter; letter++) {
        if (*letter == ' ')
            layers_close(&layers);
        else
            cloud_add(&layers.listed, &points[*letter - 'a']);
    }
    Kernel kernel = {0};
    PointList input = list_copy(PointList, points, COUNT_OF(points) - 1);
    const char *fault =
        verify_layers(&plane_geometry, &kernel, &cases[_i].listing, &input, &layers);
    ck_assert_msg(cases[_i].fault ? fault && strstr(fault, cases[_i].fault) : !fault, "'%s': %s",
                  cases[_i].layers, fault ? fault : "accepted");
    list_free(&input);
    layers_free(&layers);
    kernel_free(&kernel);
}
END_TEST

static void forget_a_corner(Solver *solver, Point *set, size_t count, PointList *corners)
{
    graham_algorithm.find(solver, set, count, corners);
    corners->count--;
}

START_TEST(catches_a_broken_algorithm)
{
    PointList input = list_copy(PointList, points, COUNT_OF(points));
    const char *fault = NULL;
    Layers layers = layers_by(&(Algorithm){.find = forget_a_corner}, MODEL_DECIMAL,
                              &(Listing)CORNERS, 0, &input, &fault);
    ck_assert_ptr_nonnull(fault);
    layers_free(&layers);
    list_free(&input);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, judges_rightly, 0, (int)COUNT_OF(cases));
    tcase_add_test(tests, catches_a_broken_algorithm);
}
