#include <stdio.h>
#include <unistd.h>

#include "output/space/mesh_svg.h"
#include "output/space/mesh_text.h"
#include "space/measures.h"
#include "support/solids.h"
#include "support/unit.h"

static const double pyramid[][3] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 0.5}};

typedef struct {
    FILE *file;
    Writer out;
} Capture;

static Capture capture_start(void)
{
    FILE *file = tmpfile();
    ck_assert_ptr_nonnull(file);
    return (Capture){file, {.descriptor = fileno(file)}};
}

/* A new string of what was written. */
static char *captured(Capture *capture)
{
    writer_flush(&capture->out);
    buffer_free(&capture->out.pending);
    const size_t size = (size_t)lseek(capture->out.descriptor, 0, SEEK_CUR);
    char *text = memory_zeroed(size + 1, 1);
    ck_assert_int_eq(pread(capture->out.descriptor, text, size, 0), size);
    fclose(capture->file);
    return text;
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
    Capture capture = capture_start();
    uint64_t vertices = 0;
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        Polytope hull = part_of_pyramid(counts[i]);
        mesh_put_obj(&capture.out, &hull, text_of(names[i]), &vertices);

        polytope_free(&hull);
    }
    char *text = captured(&capture);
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
    Capture capture = capture_start();
    mesh_put_stl(&capture.out, &hull, normals, text_of("a\nendsolid"));
    char *text = captured(&capture);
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

static char *picture_of(const Polytope *hull, size_t copies)
{
    MeshSet *sets = memory_new(copies, sizeof *sets);
    for (size_t i = 0; i < copies; i++)
        sets[i] = (MeshSet){text_of("<b>"), hull, 1};
    Capture capture = capture_start();
    mesh_put_svg(&capture.out, &(MeshPicture){sets, copies, .labelled = true});
    free(sets);
    char *text = captured(&capture);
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
