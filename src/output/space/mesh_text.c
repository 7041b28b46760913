#include "output/space/mesh_text.h"

#include <math.h>

enum {
    LONGEST_NAME = 64
};

/* Neither format has quoting, and their readers split at blanks and take # and \ for their own. */
static void put_named_line(Writer *out, const char *keyword, Text name)
{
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
}

static void put_triple(Writer *out, const char *keyword, const Point3 *point)
{
    put(out, keyword);
    for (size_t axis = 0; axis < 3; axis++) {
        put_byte(out, ' ');
        put_number(out, point3_along(point, axis));
    }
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

void mesh_put_obj(Writer *out, const Polytope *hull, Text name, uint64_t *vertices)
{
    const size_t count = hull->corners.count;
    put_named_line(out, "o", name);
    for (size_t i = 0; i < count; i++)
        put_triple(out, "v", &cloud_points3(&hull->corners)[i]);
    for (size_t i = 0; i < face_count(printed_faces(hull)); i++)
        put_element(out, 'f', face_at(printed_faces(hull), i), *vertices);
    if (count < 3)
        put_element(out, count == 2 ? 'l' : 'p', (Face){(const uint32_t[]){0, 1}, count},
                    *vertices);
    *vertices += count;
}

static double to_nine_places(double value)
{
    return round(value * 1e9) / 1e9;
}

void mesh_put_stl(Writer *out, const Polytope *hull, const Point3 *normals, Text name)
{
    put_named_line(out, "solid", name);
    for (size_t i = 0; i < face_count(&hull->faces); i++) {
        const Face face = face_at(&hull->faces, i);
        const Point3 normal = {to_nine_places(normals[i].x), to_nine_places(normals[i].y),
                               to_nine_places(normals[i].z), 0};
        /* The two sides of a polygon fan out from different corners, to share no diagonal. */
        const size_t hub = polyhedron_is_solid(hull) ? 0 : i;
        for (size_t k = 2; k < face.count; k++) {
            const size_t triangle[] = {hub, hub + k - 1, hub + k};
            put_triple(out, "  facet normal", &normal);
            put(out, "    outer loop\n");
            for (size_t j = 0; j < 3; j++)
                put_triple(out, "      vertex",
                           &cloud_points3(&hull->corners)[face_corner(face, triangle[j])]);
            put(out, "    endloop\n  endfacet\n");
        }
    }
    put_named_line(out, "endsolid", name);
}
