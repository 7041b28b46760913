/* The formats that only hulls with faces have. */
#include <stdio.h>

#include "output/labels.h"

enum {
    LONGEST_NAME = 64
};

static void print_faces(Printer *printer, const Hull *hull)
{
    const Polytope *solid = hull_faces(hull);
    for (size_t face = 0; face < face_count(printed_faces(solid)); face++) {
        put_hull_prefix(printer, hull);
        const Face ring = face_at(printed_faces(solid), face);
        for (size_t k = 0; k < ring.count; k++) {
            put_point_name(printer, hull->answer, cloud_index(&solid->corners, ring.at[k]));
            put_byte(printer->out, k + 1 < ring.count ? ' ' : '\n');
        }
    }
}

/* Neither OBJ nor STL has quoting, and their readers split at blanks and take # and \ for their
 * own. So a name keeps only ASCII letters, digits and "+-.", with "_" for each other character. */
static void put_named_line(Printer *printer, const char *keyword, const Hull *hull)
{
    Writer *out = printer->out;
    Buffer title = {0};
    set_title(printer, hull->answer, &title);
    if (plan_peels(printer->plan)) {
        char layer[32];
        snprintf(layer, sizeof layer, "%slayer-%zu", title.length > 0 ? "-" : "", hull->layer + 1);
        buffer_add(&title, text_of(layer));
    }
    Text name = buffer_text(&title);
    put(out, keyword);
    put(out, name.length > 0 ? " " : " hull");
    for (size_t length = 0; name.length > 0 && length < LONGEST_NAME; length++) {
        const char *first = name.bytes;
        text_take_character(&name);
        const bool plain =
            is_ascii_letter(*first) || is_digit(*first) || text_has(text_of("+-."), *first);
        put_text(out, (Text){plain ? first : "_", 1});
    }
    put_byte(out, '\n');
    buffer_free(&title);
}

static void put_triple(Writer *out, const char *keyword, const Point3 *point)
{
    put(out, keyword);
    put_byte(out, ' ');
    put_coordinates(out, (const double *)point, 3, " ");
    put_byte(out, '\n');
}

static void put_element(Writer *out, char keyword, Face face, uint64_t vertices)
{
    put_byte(out, keyword);
    for (size_t k = 0; k < face.count; k++) {
        put_byte(out, ' ');
        put_count(out, vertices + face.at[k] + 1);
    }
    put_byte(out, '\n');
}

/* One object: polygons, a line or a point. */
static void print_obj(Printer *printer, const Hull *hull)
{
    Writer *out = printer->out;
    const Polytope *solid = hull_faces(hull);
    const size_t count = solid->corners.count;
    put_named_line(printer, "o", hull);
    for (size_t i = 0; i < count; i++)
        put_triple(out, "v", &cloud_points3(&solid->corners)[i]);
    for (size_t i = 0; i < face_count(printed_faces(solid)); i++)
        put_element(out, 'f', face_at(printed_faces(solid), i), printer->vertices);
    if (count < 3)
        put_element(out, count == 2 ? 'l' : 'p', (Face){(const uint32_t[]){0, 1}, count},
                    printer->vertices);
    printer->vertices += count;
}

static double to_nine_places(double value)
{
    return round(value * 1e9) / 1e9;
}

/* One solid of triangles. It is empty for a segment or a point. */
static void print_stl(Printer *printer, const Hull *hull)
{
    Writer *out = printer->out;
    const Polytope *solid = hull_faces(hull);
    const Point3 *normals = cloud_points3(&hull_derived(hull)->parts.listed);
    put_named_line(printer, "solid", hull);
    for (size_t i = 0; i < face_count(&solid->faces); i++) {
        const Face face = face_at(&solid->faces, i);
        const Point3 normal = {to_nine_places(normals[i].x), to_nine_places(normals[i].y),
                               to_nine_places(normals[i].z), 0};
        /* The two sides of a polygon fan out from different corners, to share no diagonal. */
        const size_t hub = polyhedron_is_solid(solid) ? 0 : i;
        for (size_t k = 2; k < face.count; k++) {
            const size_t triangle[] = {hub, hub + k - 1, hub + k};
            put_triple(out, "  facet normal", &normal);
            put(out, "    outer loop\n");
            for (size_t j = 0; j < 3; j++)
                put_triple(out, "      vertex",
                           &cloud_points3(&solid->corners)[face_corner(face, triangle[j])]);
            put(out, "    endloop\n  endfacet\n");
        }
    }
    put_named_line(printer, "endsolid", hull);
}

const Format faces_format = {.name = "faces",
                             .summary = "from 3D up: a face a line, by its corners' indices",
                             .needs = NEEDS_SHAPE | SHOWS_NUMBERS,
                             .print_hull = print_faces};
const Format obj_format = {.name = "obj", .needs = NEEDS_SHAPE, .print_hull = print_obj};
const Format stl_format = {.name = "stl",
                           .summary = "in space: a closed mesh, of polygons or of triangles",
                           .needs = NEEDS_SHAPE,
                           .derived = DERIVES_NORMALS,
                           .print_hull = print_stl};
