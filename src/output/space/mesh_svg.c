/* A shaded view of hulls in space, whose size is bounded whatever they are. */
#include <inttypes.h>
#include <math.h>

#include "geom/sort.h"
#include "output/space/mesh_scene.h"
#include "output/svg.h"
#include "output/svg_parts.h"

enum {
    MARGIN = 24,
    MOST_CORNERS = 48000, /* of all the faces drawn */
    MOST_SETS = 500,
    MOST_LAYERS = 6, /* drawn of one set; more would hide each other */
};

typedef struct {
    Printer *printer;
    Writer *out;
    const Answers *answers;
    Bounds3 bounds;
    Scene scene;
    size_t sets_drawn, hulls_drawn;
    bool simplified;
} Canvas;

/* Grey stands in for black, which cannot be shaded. */
static uint32_t colour_of(size_t set)
{
    return svg_colour(set) == 0 ? 0x444444 : svg_colour(set);
}

/* The colour itself in shadow, and nearly white in full light. */
static uint32_t tint(uint32_t colour, uint32_t light)
{
    const double share = (double)light / FULL_LIGHT;
    uint32_t mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
        const double part = colour >> shift & 0xFF;
        mixed |= (uint32_t)(part + (255 - part) * 0.85 * share * share) << shift;
    }
    return mixed;
}

static void put_ring(Writer *out, const Point3 *pixels, Face face)
{
    put(out, "d=\"M");
    for (size_t k = 0; k < face.count; k++)
        put_format(out, "%s%.1f %.1f", k > 0 ? " " : "", pixels[face.at[k]].x,
                   pixels[face.at[k]].y);
    put(out, "Z\"/>\n");
}

/* The far side goes first, as lines, and shows faintly through the near side. */
static void draw_faces(Writer *out, const ProjectedMesh *mesh, uint32_t colour, double opacity)
{
    const size_t count = face_count(&mesh->faces);
    const double width = fmax(0.2, fmin(1.4, 16 / sqrt((double)count + 1)));
    put_format(out, "<g fill=\"none\" stroke-width=\"%.2f\" stroke-opacity=\"%.2f\">\n", width,
               0.6 * opacity * opacity);
    for (size_t i = 0; i < count; i++) {
        if (mesh->lights.at[i] == 0) {
            put(out, "<path ");
            put_ring(out, mesh->pixels.at, face_at(&mesh->faces, i));
        }
    }
    put_format(out,
               "</g>\n<g fill-opacity=\"%.2f\" stroke-width=\"%.2f\" stroke-opacity=\"%.2f\">\n",
               opacity, width, fmin(1, 0.2 + 1.2 * opacity));
    for (size_t i = 0; i < count; i++) {
        if (mesh->lights.at[i] > 0) {
            put_format(out, "<path fill=\"#%06" PRIx32 "\" ", tint(colour, mesh->lights.at[i]));
            put_ring(out, mesh->pixels.at, face_at(&mesh->faces, i));
        }
    }
    put(out, "</g>\n");
}

/* Merged faces have no true edges to show, and may overlap. */
static void draw_shading(Writer *out, const ProjectedMesh *mesh, uint32_t colour, double opacity)
{
    put_format(out, "<g opacity=\"%.2f\">\n", opacity);
    for (size_t i = 0; i < face_count(&mesh->faces); i++) {
        if (mesh->lights.at[i] > 0) {
            const uint32_t shade = tint(colour, mesh->lights.at[i]);
            put_format(out, "<path fill=\"#%06" PRIx32 "\" stroke=\"#%06" PRIx32 "\" ", shade,
                       shade);
            put_ring(out, mesh->pixels.at, face_at(&mesh->faces, i));
        }
    }
    put(out, "</g>\n");
}

/* For what has no face, or is too small to show one: a line between its ends, or a dot. */
static void draw_stroke(Writer *out, const Point3List *pixels)
{
    const Point3 *first = pixels->at;
    const Point3 *furthest = first;
    double length = 0;
    for (const Point3 *pixel = first; pixel < first + pixels->count; pixel++) {
        const double distance = fabs(pixel->x - first->x) + fabs(pixel->y - first->y);
        furthest = distance > length ? pixel : furthest;
        length = fmax(length, distance);
    }
    put_format(out, "<path stroke-width=\"%d\" d=\"M%.1f %.1fL%.1f %.1f\"/>\n", length < 2 ? 5 : 2,
               first->x, first->y, furthest->x, furthest->y);
}

static void draw_hull(Canvas *canvas, const Polytope *hull, uint32_t colour, double opacity,
                      size_t most_corners)
{
    ProjectedMesh mesh = project_mesh(&canvas->scene, hull, most_corners);
    const Bounds3 bounds = bounds3_of(mesh.pixels.at, mesh.pixels.count);
    if (face_count(&mesh.faces) > 0 &&
        bounds3_half_size(&bounds, 0) + bounds3_half_size(&bounds, 1) > 1)
        (mesh.merged ? draw_shading : draw_faces)(canvas->out, &mesh, colour, opacity);
    else
        draw_stroke(canvas->out, &mesh.pixels);
    canvas->simplified |= mesh.merged;
    canvas->hulls_drawn++;
    projected_mesh_free(&mesh);
}

/* Inner layers go first, and the outer ones are clearer. */
static void draw_set(Canvas *canvas, size_t number)
{
    const Answer *answer = &canvas->answers->at[number];
    const size_t most = size_min(MOST_LAYERS, MOST_SETS / canvas->sets_drawn);
    const size_t step = (answer->layers.count + most - 1) / most;
    const size_t drawn = (answer->layers.count + step - 1) / step;
    const double densest = canvas->sets_drawn > 1 ? 0.55 : 0.72;
    put_format(canvas->out, "<g stroke=\"#%06" PRIx32 "\">", colour_of(number));
    svg_put_title(canvas->printer, answer);
    for (size_t k = drawn; k-- > 0;)
        draw_hull(canvas, &answer->layers.polytopes[k * step], colour_of(number),
                  densest / (1 + 1.2 * (double)(drawn - 1 - k)),
                  MOST_CORNERS / canvas->sets_drawn / drawn);
    put(canvas->out, "</g>\n");
}

static Point3 box_corner(const Scene *scene, const Bounds3 *bounds, unsigned high_axes)
{
    double at[3];
    for (size_t axis = 0; axis < 3; axis++)
        at[axis] = high_axes >> axis & 1 ? bounds->high[axis] : bounds->low[axis];
    return scene_point(scene, &(Point3){at[0], at[1], at[2], 0});
}

/* From the furthest set to the nearest, by the middles of their boxes. */
static void draw_sets(Canvas *canvas)
{
    Point depths[MOST_SETS];
    for (size_t set = 0; set < canvas->sets_drawn; set++) {
        const Cloud corners = answer_corners(&canvas->answers->at[set]);
        const Bounds3 box = bounds3_of(cloud_points3(&corners), corners.count);
        depths[set] = (Point){
            box_corner(&canvas->scene, &box, 0).z + box_corner(&canvas->scene, &box, 7).z, 0, set};
    }
    sort_points(depths, canvas->sets_drawn);
    for (size_t i = 0; i < canvas->sets_drawn; i++)
        draw_set(canvas, depths[i].index);
}

static void put_axis_name(const Canvas *canvas, size_t axis)
{
    const Text name = text_of(canvas->answers->axes.names[axis].text);
    svg_put_short_name(canvas->out, name.length > 0 ? name : (Text){&"xyz"[axis], 1});
}

/* The floor and the two far walls of the bounding box, with each axis named beside an edge. */
static void draw_box(const Canvas *canvas)
{
    static const uint8_t walls[3][4] = {{0, 1, 3, 2}, {0, 2, 6, 4}, {2, 3, 7, 6}};
    static const struct {
        uint8_t from, to;
        int8_t right, down, degrees;
    } labels[] = {{0, 1, -4, 17, 13}, {1, 3, 10, 14, -33}, {0, 4, -8, 0, -90}};
    Point3 pixels[8];
    for (unsigned k = 0; k < 8; k++)
        pixels[k] = box_corner(&canvas->scene, &canvas->bounds, k);
    for (size_t axis = 0; axis < 3; axis++) {
        const uint8_t *wall = walls[axis];
        put(canvas->out, "<path fill=\"#fafafa\" stroke=\"#ccc\" ");
        put_ring(canvas->out, pixels,
                 (Face){(const uint32_t[]){wall[0], wall[1], wall[2], wall[3]}, 4});
    }
    for (size_t axis = 0; axis < 3; axis++) {
        const Point3 *from = &pixels[labels[axis].from];
        const Point3 *to = &pixels[labels[axis].to];
        if (hypot(to->x - from->x, to->y - from->y) < 8)
            continue;
        put_format(canvas->out,
                   "<text text-anchor=\"middle\" transform=\"translate(%.1f %.1f) rotate(%d)\">",
                   (from->x + to->x) / 2 + labels[axis].right,
                   (from->y + to->y) / 2 + labels[axis].down, labels[axis].degrees);
        put_axis_name(canvas, axis);
        put(canvas->out, " &#8594;</text>\n");
    }
}

static void put_set_style(Writer *out, size_t set)
{
    put_format(out, "fill=\"#%06" PRIx32 "\" stroke=\"#%06" PRIx32 "\"", colour_of(set),
               colour_of(set));
}

static void draw_caption(const Canvas *canvas, uint64_t points)
{
    Writer *out = canvas->out;
    const double top = canvas->scene.height + 42;
    svg_open_caption(canvas->printer, canvas->answers, top, points, canvas->hulls_drawn);
    put(out, canvas->simplified ? "; small faces are merged</text>\n" : "</text>\n");
    for (size_t axis = 0; axis < 3 && canvas->answers->count > 0; axis++) {
        put_format(out, "<text y=\"%g\">", top + (double)(axis + 1) * LINE_HEIGHT);
        put_axis_name(canvas, axis);
        put_format(out, " from %.10g to %.10g</text>\n", canvas->bounds.low[axis],
                   canvas->bounds.high[axis]);
    }
}

static Point pixel_of(const void *scene, const double *record)
{
    const Point3 pixel = scene_point(scene, (const Point3 *)record);
    return (Point){pixel.x, pixel.y, pixel.index};
}

void draw_solids(Printer *printer, const Answers *answers)
{
    Canvas canvas = {printer, printer->out, answers,
                     .sets_drawn = size_min(answers->count, MOST_SETS)};
    uint64_t points = 0;
    for (size_t set = 0; set < answers->count; set++) {
        const Cloud corners = answer_corners(&answers->at[set]);
        if (set == 0)
            canvas.bounds = bounds3_of(cloud_points3(&corners), 1);
        for (size_t i = 0; i < corners.count; i++)
            bounds3_add(&canvas.bounds, &cloud_points3(&corners)[i]);
        points += answers->at[set].population;
    }
    canvas.scene = scene_fit(&canvas.bounds, FRAME_WIDTH, FRAME_HEIGHT);
    const Legend legend = {printer, answers, put_set_style};
    svg_open(canvas.out, 2 * MARGIN + fmax(canvas.scene.width + legend_width(&legend, 40), 480),
             MARGIN + fmax(canvas.scene.height + 108, legend_height(&legend)), MARGIN, MARGIN);
    draw_box(&canvas);
    draw_sets(&canvas);
    svg_put_names(printer, answers, pixel_of, &canvas.scene, canvas.scene.width,
                  canvas.scene.height);
    legend_draw(&legend, canvas.scene.width + MARGIN);
    draw_caption(&canvas, points);
    svg_close(canvas.out);
}
