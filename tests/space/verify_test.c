#include "space/hull.h"
#include "space/verify.h"
#include "support/agreement.h"
#include "support/solids.h"
#include "support/unit.h"

/* A cube's corners; its middle; a face's; an edge's; a copy of a corner; and a point beyond. */
static const double cube[][3] = {{0, 0, 0}, {0, 0, 2}, {0, 2, 0}, {0, 2, 2}, {2, 0, 0},
                                 {2, 0, 2}, {2, 2, 0}, {2, 2, 2}, {1, 1, 1}, {1, 1, 0},
                                 {0, 1, 0}, {2, 2, 2}, {1, 1, 3}};

/* Two poles and a pentagon, and then two tetrahedra, one inside the other. */
static const double spindle[][3] = {{0, 0, 9},  {0, 0, -9},  {10, 0, 0}, {3, 9, 0},
                                    {-8, 6, 0}, {-8, -6, 0}, {3, -9, 0}};
static const double nested[][3] = {{0, 0, 0}, {9, 0, 0}, {0, 9, 0}, {0, 0, 9},
                                   {1, 1, 1}, {2, 1, 1}, {1, 2, 1}, {1, 1, 2}};
static const double dented[][3] = {{0, 0, 0}, {9, 0, 0}, {0, 9, 0}, {0, 0, 9}, {1, 1, 1}};

/* A face or a layer is a word of hexadecimal digits. */
static Faces faces_from(const char *words)
{
    Faces faces = {0};
    for (; *words; words++) {
        if (*words != ' ')
            list_add(&faces.rings, (uint32_t)(*words <= '9' ? *words - '0' : *words - 'a' + 10));
        if (words[1] == ' ' || !words[1])
            faces_close(&faces);
    }
    return faces;
}

static const struct {
    const double (*corners)[3];
    size_t count;
    const char *faces, *fault;
} meshes[] = {
    {cube, 8, "0132 0264 0451 1573 2376 4675", NULL},
    {cube, 8, "0132 0264 0451 1573 2376", "the surface is not closed"},
    {cube, 8, "0132 0264 0451 1573 2376 4576", "the surface is not closed"},
    {cube, 8, "0154 0231 0462 1375 2673 4576", "the surface is not strictly convex at an edge"},
    {cube, 8, "0132 0264 0451 1573 2376 467 475", "the surface is not strictly convex at an edge"},
    {cube, 8, "0264 0132 0451 1573 2376 4675", "the faces are out of order"},
    {cube, 8, "0132 0264 0451 1573 2376 6754",
     "a face does not start at its lowest corner, or leaves the hull"},
    {cube, 8, "0123 0264 0451 1573 2376 4675", "a face is not strictly convex"},
    {cube, 8, "0136", "a face is not flat"},
    {cube, 8, "01", "a face has too few corners"},
    {cube, 9, "0132 0264 0451 1573 2376 4675", "a corner is on no face"},
    {cube, 11, "0132a 0451 0a264 1573 2376 4675", "a face is not strictly convex"},
    {cube, 4, "0132 0231", NULL},
    {cube, 4, "0132", "the surface is not closed"},
    {cube, 3, "", "a corner is on no face"},
    {dented, 5, "013 021 032 124 143 234", "the surface is not strictly convex at an edge"},
    {nested, 8, "013 021 032 123 457 465 476 567", "the surface does not go once round"},
    {spindle, 7, "023 034 045 056 062 126 132 143 154 165", NULL},
    {spindle, 7, "024 035 046 052 063 125 136 142 153 164", "the surface does not go once round"},
    {spindle + 2, 5, "02413 03142", "a face goes round more than once"},
};

START_TEST(judges_meshes)
{
    Kernel kernel = {0};
    const Point3List corners = points_from(meshes[_i].corners, meshes[_i].count);
    Polytope hull = {.corners = cloud_of_list(corners), .faces = faces_from(meshes[_i].faces)};
    ck_assert_pstr_eq(verify_shape(&kernel, &hull), meshes[_i].fault);
    ck_assert_pstr_eq(verify_polytope(&kernel, &hull, &corners), meshes[_i].fault);
    polytope_free(&hull);
    kernel_free(&kernel);
}
END_TEST

static const struct {
    size_t count;
    Listing listing;
    const char *layers, *fault;
} listings[] = {
    {12, {.tolerance = 0}, "01234567", NULL},
    {13, {.tolerance = 0}, "01234567", "a point lies outside the hull"},
    {12, {.tolerance = 0}, "0123456b", "a copy of a corner is missing"},
    {12, {.tolerance = 0}, "01234567b", "coincident points are listed wrongly"},
    {12, {.tolerance = 0}, "01234567a", "a listed point is not a corner"},
    {12, {.tolerance = 0}, "10234567", "a layer is out of order"},
    {12, {.tolerance = 0}, "01234567c", "a listed point is repeated or is not in the input"},
    {12, {.tolerance = 0}, "", "there is no hull"},
    {12, {.every_copy = true}, "01234567b 89a", NULL},
    {12, {.every_copy = true}, "01234567 89ab", "a copy of a corner is missing"},
    {12, {.every_copy = true}, "01234567b 89 a", "a point lies outside the hull"},
    {12, {.boundary = true, .every_copy = true}, "012345679ab 8", NULL},
    {12,
     {.boundary = true, .every_copy = true},
     "012345679ab 8 8",
     "a listed point is repeated or is not in the input"},
    {12,
     {.boundary = true, .every_copy = true},
     "01234567ab",
     "a point on the boundary is missing"},
    {12,
     {.boundary = true, .every_copy = true},
     "012345679b",
     "a point on the boundary is missing"},
    {12,
     {.boundary = true, .every_copy = true},
     "0123456789ab",
     "a listed point is not on the boundary"},
    {4, {.boundary = true, .every_copy = true}, "012", "a point lies outside the hull"},
    {5, {.boundary = true, .every_copy = true}, "0123", "a point lies outside the hull"},
    {8, {.tolerance = 1e9}, "0123456", NULL},
    {8, {.tolerance = 1e-9}, "0123456", "a point lies outside the hull"},
    {12, {.boundary = true, .every_copy = true, .tolerance = 1e9}, "0123456789ab", NULL},
    {12,
     {.boundary = true, .every_copy = true, .tolerance = 1e9},
     "012345679ab",
     "a point on the boundary is missing"},
    {12,
     {.boundary = true, .every_copy = true, .tolerance = 1e-9},
     "0123456789ab",
     "a listed point is not on the boundary"},
};

START_TEST(judges_listings)
{
    Kernel kernel = {0};
    Point3List points = points_from(cube, COUNT_OF(cube));
    Faces words = faces_from(listings[_i].layers);
    Layers layers = layers_new(3);
    for (size_t i = 0; i < face_count(&words); i++) {
        for (size_t k = 0; k < face_at(&words, i).count; k++)
            cloud_add(&layers.listed, &points.at[face_at(&words, i).at[k]]);
        layers_close(&layers);
    }
    layers_add_polytopes(MODEL_DECIMAL, &(Listing){0}, &layers);
    points.count = listings[_i].count;
    ck_assert_pstr_eq(
        verify_layers(&space_geometry, &kernel, &listings[_i].listing, &points, &layers),
        listings[_i].fault);
    layers_free(&layers);
    faces_free(&words);
    list_free(&points);
    kernel_free(&kernel);
}
END_TEST

START_TEST(rejects_a_hull_that_lacks_any_one_point)
{
    uint64_t seed = 6;
    Kernel kernel = {0};
    const Listing listing = {.boundary = _i % 2, .every_copy = _i % 2};
    Point3List points = solid_points((Solid)(_i / 2), 40, &seed);
    Layers all = layers3_by(&auto_algorithm, MODEL_DECIMAL, &listing, 0, &points);
    const Point3List whole = list_of_cloud(Point3List, &all.listed);
    for (size_t gone = 0; gone < whole.count; gone++) {
        Layers layers = layers_new(3);
        cloud_add_all(&layers.listed, whole.at, gone);
        cloud_add_all(&layers.listed, whole.at + gone + 1, whole.count - gone - 1);
        layers_close(&layers);
        layers_add_polytopes(MODEL_DECIMAL, &(Listing){0}, &layers);
        REQUIRE(verify_layers(&space_geometry, &kernel, &listing, &points, &layers),
                "%zu was not missed", gone);
        layers_free(&layers);
    }
    layers_free(&all);
    list_free(&points);
    kernel_free(&kernel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, judges_meshes, 0, COUNT_OF(meshes));
    tcase_add_loop_test(tests, judges_listings, 0, COUNT_OF(listings));
    tcase_add_loop_test(tests, rejects_a_hull_that_lacks_any_one_point, 0,
                        2 * SOLID_NEARLY_A_PLANE);
}
