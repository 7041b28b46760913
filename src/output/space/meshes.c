/* The formats that only hulls with faces have. */
#include <stdio.h>

#include "output/labels.h"
#include "output/space/mesh_text.h"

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

static Buffer mesh_name(const Printer *printer, const Hull *hull)
{
    Buffer name = {0};
    set_title(printer, hull->answer, &name);
    if (plan_peels(printer->plan)) {
        char layer[32];
        snprintf(layer, sizeof layer, "%slayer-%zu", name.length > 0 ? "-" : "", hull->layer + 1);
        buffer_add(&name, text_of(layer));
    }
    return name;
}

static void print_obj(Printer *printer, const Hull *hull)
{
    Buffer name = mesh_name(printer, hull);
    mesh_put_obj(printer->out, hull_faces(hull), buffer_text(&name), &printer->vertices);
    buffer_free(&name);
}

static void print_stl(Printer *printer, const Hull *hull)
{
    Buffer name = mesh_name(printer, hull);
    mesh_put_stl(printer->out, hull_faces(hull), cloud_points3(&hull_derived(hull)->parts.listed),
                 buffer_text(&name));
    buffer_free(&name);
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
