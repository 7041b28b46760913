#include "output/svg.h"
#include "space/measures.h"
#include "support/solids.h"
#include "support/unit.h"

static const double pyramid[][3] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 0.5}};

/* The sets are files, so their names are their titles. */
static const Plan plan = {.separate = true};

static Answer answer_of(const char *file, Polytope *hull)
{
    static size_t no_points;
    return (Answer){file, .layers = {hull->corners, &no_points, 1, .polytopes = hull}};
}

/* A new string of what was written. */
static char *captured(Writer *out)
{
    put_byte(out, 0);
    return out->pending.bytes;
}

static Polytope part_of_pyramid(size_t count)
{
    Point3List points = points_from(pyramid, count);
    const Polytope hull = polytope_by(&auto_algorithm, MODEL_DECIMAL, &points);
    list_free(&points);
    return hull;
}

START_TEST(obj_numbers_vertices_across_objects)
{
    static const size_t counts[] = {1, 2, 5};
    static const char *const names[] = {"", "a b\n#\\\xC3\xA9-1", "top"};
    Writer out = {.descriptor = IN_MEMORY};
    Printer printer = {&out, .plan = &plan};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        Polytope hull = part_of_pyramid(counts[i]);
        const Answer answer = answer_of(names[i], &hull);
        obj_format.print_hull(&printer, &(Hull){.answer = &answer});
        polytope_free(&hull);
    }
    char *text = captured(&out);
    ck_assert_str_eq(text, "o hull\nv 0 0 0\np 1\n"
                           "o a_b____-1\nv 0 0 0\nv 1 0 0\nl 2 3\n"
                           "o top\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 0.5\n"
                           "f 4 5 8\nf 4 7 6 5\nf 4 8 7\nf 5 6 8\nf 6 7 8\n");
    free(text);
}
END_TEST

static const char *read_triple(const char *text, const char *keyword, double triple[3])
{
    char *next = strstr(text, keyword);
    if (!next)
        return NULL;
    next += strlen(keyword);
    for (size_t k = 0; k < 3; k++)
        triple[k] = strtod(next, &next);
    return next;
}

/* By the divergence theorem, the facets and their normals give back the volume and the area. */
START_TEST(stl_encloses_the_hull)
{
    uint64_t seed = 1;
    Kernel kernel = {0};
    Point3List points = solid_points(_i ? SOLID_TILTED_PLANE : SOLID_PRISM, 60, &seed);
    Polytope hull = polytope_by(&auto_algorithm, MODEL_DECIMAL, &points);
    Point3 *normals = measure3_normals(&kernel, &hull);
    Writer out = {.descriptor = IN_MEMORY};
    Answer answer = answer_of("a\nendsolid", &hull);
    answer.derived = &(Derived){.parts.listed = cloud_view(normals, face_count(&hull.faces), 3)};
    stl_format.print_hull(&(Printer){&out, .plan = &plan}, &(Hull){.answer = &answer});
    char *text = captured(&out);
    ck_assert(text_starts_with(text_of(text), text_of("solid a_endsolid\n  facet normal ")));
    double volume = 0;
    double area = 0;
    double normal[3];
    double at[3][3] = {{0}};
    for (const char *next = text; (next = read_triple(next, "normal", normal));) {
        for (size_t k = 0; k < 3 && next; k++)
            next = read_triple(next, "vertex", at[k]);
        ck_assert_ptr_nonnull(next);
        for (size_t k = 0, y = 1, z = 2; k < 3; y = z, z = k++) {
            const double cross = (at[1][y] - at[0][y]) * (at[2][z] - at[0][z]) -
                                 (at[1][z] - at[0][z]) * (at[2][y] - at[0][y]);
            volume += at[0][k] * cross / 6;
            area += normal[k] * cross / 2;
        }
    }
    ck_assert_double_eq_tol(volume, measure3_volume(&kernel, &hull), 1e-12);
    ck_assert_double_eq_tol(area, measure3_area(&kernel, &hull), 1e-7);
    free(text);
    free(normals);
    polytope_free(&hull);
    list_free(&points);
    kernel_free(&kernel);
}
END_TEST

static char *picture_of(Polytope *hull, size_t copies)
{
    Answer *sets = memory_new(copies, sizeof *sets);
    for (size_t i = 0; i < copies; i++)
        sets[i] = answer_of("<b>", hull);
    Writer out = {.descriptor = IN_MEMORY};
    draw_solids(&(Printer){&out, .plan = &plan}, &(Answers){sets, .count = copies});
    free(sets);
    char *text = captured(&out);
    ck_assert(!strstr(text, "nan") && !strstr(text, "inf") && !strstr(text, "<b>"));
    ck_assert_uint_lt(strlen(text), 1500000);
    return text;
}

static size_t occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

/* The floor and one wall of the pyramid are hidden, and one of its slopes. */
START_TEST(svg_fills_only_the_faces_in_view)
{
    Polytope hull = part_of_pyramid(5);
    char *text = picture_of(&hull, 1);
    ck_assert_uint_eq(occurrences(text, "<path d="), 3);
    ck_assert_uint_eq(occurrences(text, "<path fill="), 3 + 2);
    free(text);
    free(picture_of(&hull, 0));
    polytope_free(&hull);
}
END_TEST

START_TEST(svg_is_bounded_and_finite)
{
    uint64_t seed = 1;
    Point3List points = solid_points((Solid)_i, _i == SOLID_SPHERE ? 20000 : 30, &seed);
    Polytope hull = polytope_by(&auto_algorithm, MODEL_BINARY, &points);
    char *text = picture_of(&hull, _i == SOLID_UNIFORM ? 5000 : 1);
    ck_assert_uint_gt(occurrences(text, "<path"), 3);
    free(text);
    polytope_free(&hull);
    list_free(&points);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, obj_numbers_vertices_across_objects);
    tcase_add_loop_test(tests, stl_encloses_the_hull, 0, 2);
    tcase_add_test(tests, svg_fills_only_the_faces_in_view);
    tcase_add_loop_test(tests, svg_is_bounded_and_finite, 0, SOLIDS);
}
