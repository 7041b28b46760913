/* The picture of a mixture: of two parts a plot, and of three a triangle with its tie-lines. Each
 * answer is first made one of the plane. */

#include <stdio.h>

#include "geom/sort.h"
#include "output/svg.h"
#include "output/svg_parts.h"

#define TRIANGLE_HEIGHT 0.8660254037844386

enum {
    GRID_STEPS = 10
};

typedef struct {
    const Plan *plan;
    Text parts[3]; /* the names at the left, the right and the top */
} Ternary;

/* Shares of the second part and the third. With fractions, the rest is the first. */
static Point in_triangle(double second, double third, uint64_t index)
{
    return (Point){second + third / 2, third * TRIANGLE_HEIGHT, index};
}

static Cloud flattened(const Mixture *mixture, Model model, const Cloud *records)
{
    Cloud flat = cloud_new(2);
    for (size_t i = 0; i < records->count; i++) {
        double at[3];
        DoubleDouble unused[3];
        mixture_place(mixture, model, cloud_at(records, i), records->axes, at, unused);
        const uint64_t index = cloud_index(records, i);
        Point point = {mixture->kind == AMOUNTS ? 1 - at[0] : at[0], at[1], index};
        if (mixture_axes(mixture, records->axes) == 3)
            point = mixture->kind == AMOUNTS ? in_triangle(at[1], 1 - at[0] - at[1], index)
                                             : in_triangle(at[0], at[1], index);
        cloud_add(&flat, &point);
    }
    return flat;
}

/* A face lists its corners by index, so they are put in order round their mean. */
static void add_ring(const Point *corners, Face face, Layers *paths)
{
    Point middle = {0, 0, 0};
    for (size_t k = 0; k < face.count; k++) {
        middle.x += corners[face.at[k]].x / (double)face.count;
        middle.y += corners[face.at[k]].y / (double)face.count;
    }
    Point *order = memory_new(face.count, sizeof *order);
    for (size_t k = 0; k < face.count; k++) {
        const Point *corner = &corners[face.at[k]];
        order[k] = (Point){atan2(corner->y - middle.y, corner->x - middle.x), 0, face.at[k]};
    }
    sort_points(order, face.count);
    for (size_t k = 0; k < face.count + (face.count > 2); k++)
        cloud_add(&paths->listed, &corners[order[k % face.count].index]);
    layers_close(paths);
    free(order);
}

static Answer flat_answer(const Mixture *mixture, const Answer *answer)
{
    const Polytope *side = answer->layers.polytopes;
    Answer flat = *answer;
    flat.points = flattened(mixture, answer->model, &answer->points);
    flat.layers = layers_new(2);
    layers_take(&flat.layers, flattened(mixture, answer->model, &side->corners));
    flat.derived = memory_new(1, sizeof(Derived));
    flat.derived->parts = layers_new(2);
    for (size_t i = 0; i < face_count(&side->faces); i++)
        add_ring(cloud_points(&flat.layers.listed), face_at(&side->faces, i), &flat.derived->parts);
    return flat;
}

static PlotArea fit(const Backdrop *backdrop, Bounds bounds)
{
    (void)backdrop;
    (void)bounds;
    return (PlotArea){
        view_fit((Bounds){-0.04, -0.04, 1.04, TRIANGLE_HEIGHT + 0.02}, FRAME_WIDTH, FRAME_HEIGHT),
        {24, 4, 0}};
}

static void put_segment(Writer *out, const View *view, Point from, Point to)
{
    const Point ends[] = {view_point(view, &from), view_point(view, &to)};
    put_format(out, "M%.1f %.1fL%.1f %.1f", ends[0].x, ends[0].y, ends[1].x, ends[1].y);
}

/* The names of points take the places of the parts' names. */
static void draw_triangle(const Backdrop *backdrop, Writer *out, const View *view)
{
    const Ternary *triangle = backdrop->context;
    for (size_t step = GRID_STEPS; step-- > 0;) {
        const double share = (double)step / GRID_STEPS;
        put_format(out, "<path stroke=\"%s\" d=\"", step > 0 ? "#f0f0f0" : "#777");
        put_segment(out, view, in_triangle(0, share, 0), in_triangle(1 - share, share, 0));
        put_segment(out, view, in_triangle(share, 0, 0), in_triangle(share, 1 - share, 0));
        put_segment(out, view, in_triangle(1 - share, 0, 0), in_triangle(0, 1 - share, 0));
        put(out, "\"/>\n");
    }
    for (size_t part = 0; part < 3 && !column_given(&triangle->plan->read.label); part++) {
        const Point corner = in_triangle(part == 1, part == 2, 0);
        const Point pixel = view_point(view, &corner);
        put_format(out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">", pixel.x,
                   pixel.y + (part == 2 ? -9 : 19));
        svg_put_short_name(out, triangle->parts[part]);
        put(out, "</text>\n");
    }
}

static void describe(const Backdrop *backdrop, Writer *out)
{
    static const char *const places[] = {" at the left, ", " at the right, ", " at the top"};
    const Ternary *triangle = backdrop->context;
    for (size_t part = 0; part < 3; part++) {
        svg_put_short_name(out, triangle->parts[part]);
        put(out, places[part]);
    }
}

static Text part_name(const Mixture *mixture, const Axes *axes, size_t part)
{
    static const char *const numbered[] = {"part 1", "part 2", "part 3"};
    if (mixture->kind == FRACTIONS && part-- == 0)
        return text_of("the rest");
    return text_of(axes->names[part].text[0] ? axes->names[part].text : numbered[part]);
}

void draw_diagram(Printer *printer, const Answers *answers)
{
    const Mixture *mixture = &printer->plan->read.mixture;
    const size_t axes = axis_count(&printer->plan->read);
    Answers flat = *answers;
    flat.at = memory_new(answers->count, sizeof(Answer));
    for (size_t i = 0; i < answers->count; i++)
        flat.at[i] = flat_answer(mixture, &answers->at[i]);
    Ternary triangle = {.plan = printer->plan};
    for (size_t part = 0; part < 3; part++)
        triangle.parts[part] = part_name(mixture, &answers->axes, part);
    if (mixture_axes(mixture, axes) == 3) {
        svg_draw(
            printer, &flat,
            &(Backdrop){&triangle, .fit = fit, .draw_frame = draw_triangle, .describe = describe});
    } else {
        char name[sizeof(Excerpt) + 16];
        snprintf(name, sizeof name, "share of %s", triangle.parts[1].bytes);
        flat.axes = (Axes){AXES_SHARES, {excerpt(text_of(name)), answers->axes.names[axes - 1]}};
        draw_plot(printer, &flat);
    }
    for (Answer *answer = flat.at; answer < flat.at + flat.count; answer++) {
        cloud_free(&answer->points);
        layers_free(&answer->layers);
        layers_free(&answer->derived->parts);
        free(answer->derived);
    }
    free(flat.at);
}
