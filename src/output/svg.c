/* A picture whose size is bounded by its pixels, not by the input. */
#include "output/svg.h"

#include <inttypes.h>
#include <stdio.h>

#include "output/format.h"
#include "output/svg_parts.h"

enum {
    TOP_MARGIN = 16,
    MOST_LAYERS = 40,     /* drawn of one set */
    MOST_OUTLINES = 4000, /* drawn in all */
    MOST_BOLD_CORNERS = 300,
    MARKS_PER_PATH = 2000
};

/* When the colours run out, they are used again with another dash pattern. */
static const char *const dashes[] = {"none", "6 3", "1.5 2.5", "8 3 1.5 3"};

typedef struct {
    Printer *printer;
    Writer *out;
    const Answers *answers;
    const Backdrop *backdrop;
    View view;
    Margins margins;
    uint64_t points, left_out, hulls_drawn;
} Picture;

/* Its answers bring their own lines, and only its corners are bold. */
static bool is_diagram(const Picture *picture)
{
    return picture->printer->plan->read.mixture.kind != NO_MIXTURE;
}

static Point backdrop_point(const Backdrop *backdrop, const Point *point)
{
    return backdrop->map ? map_point(backdrop->map, point) : *point;
}

/* New closed paths, already projected, that draw the hull with these corners. */
static Layers backdrop_paths(const Backdrop *backdrop, Cloud corners)
{
    if (backdrop->map)
        return map_outline(backdrop->map, cloud_points(&corners), corners.count);
    Layers paths = layers_new(2);
    layers_take(&paths, cloud_copy(&corners));
    return paths;
}

static void put_set_style(Writer *out, size_t set)
{
    put_format(out, "fill=\"#%06" PRIx32 "\" stroke=\"#%06" PRIx32 "\" stroke-dasharray=\"%s\"",
               svg_colour(set), svg_colour(set), dashes[set / SVG_COLOURS % COUNT_OF(dashes)]);
}

typedef enum {
    DOT,
    CROSS
} Mark;

typedef struct {
    Point pixel;
    size_t set; /* from 1; 0 in an empty cell */
} GridCell;

/* Marks that would touch are merged: each cell of a fine grid shows only the last set's last row,
 * however the points are ordered. */
typedef struct {
    Mark mark;
    GridCell *cells;
    size_t count;
} Grid;

static Grid gather(const Picture *picture, Mark mark)
{
    const View *view = &picture->view;
    const Answers *answers = picture->answers;
    const double cell_size = mark == DOT ? 1.5 : 4;
    const size_t columns = (size_t)(view->width / cell_size) + 1;
    const size_t count = columns * ((size_t)(view->height / cell_size) + 1);
    const Grid grid = {mark, memory_zeroed(count, sizeof(GridCell)), count};
    for (size_t set = 0; set < answers->count; set++) {
        const Cloud *points = &answers->at[set].points;
        const size_t kept = answer_kept(&answers->at[set]);
        for (size_t i = mark == DOT ? 0 : kept; i < (mark == DOT ? kept : points->count); i++) {
            const Point point = backdrop_point(picture->backdrop, &cloud_points(points)[i]);
            const Point pixel = view_point(view, &point);
            GridCell *cell = &grid.cells[(size_t)(pixel.y / cell_size) * columns +
                                         (size_t)(pixel.x / cell_size)];
            if (cell->set <= set || cell->pixel.index < pixel.index)
                *cell = (GridCell){pixel, set + 1};
        }
    }
    return grid;
}

static void draw_colour(Writer *out, const Grid *grid, size_t colour, const char *stroke,
                        double arm)
{
    size_t drawn = 0;
    for (const GridCell *cell = grid->cells; cell < grid->cells + grid->count; cell++) {
        if (cell->set == 0 || (cell->set - 1) % SVG_COLOURS != colour)
            continue;
        /* XML parsers refuse very long attributes. */
        if (drawn++ % MARKS_PER_PATH == 0)
            put_format(out, "%s<path stroke=\"%s\" d=\"", drawn > 1 ? "\"/>\n" : "", stroke);
        if (grid->mark == DOT)
            put_format(out, "M%.1f %.1fh0", cell->pixel.x, cell->pixel.y);
        else
            put_format(out, "M%.1f %.1fl%g %gm0-%gl-%g %g", cell->pixel.x - arm,
                       cell->pixel.y - arm, 2 * arm, 2 * arm, 2 * arm, 2 * arm, 2 * arm);
    }
    put(out, drawn > 0 ? "\"/>\n" : "");
}

/* A point is drawn as a dot, or as a cross if a core leaves it out. */
static void draw_marks(const Picture *picture, Mark mark)
{
    Writer *out = picture->out;
    const double size = fmax(1, fmin(5, 150 / sqrt((double)picture->points + 1)));
    const Grid grid = gather(picture, mark);
    put_format(out, "<g fill=\"none\" stroke-width=\"%.1f\" stroke-opacity=\"%g\">\n",
               mark == DOT ? size : 1,
               is_diagram(picture) ? 0.22
               : size > 1          ? 0.85
                                   : 0.35);
    /* Crosses stand out best in grey, unless they must tell which set they are from. */
    const bool grey = mark == CROSS && picture->answers->count == 1;
    for (size_t colour = 0; colour < size_min(SVG_COLOURS, picture->answers->count); colour++) {
        char stroke[16];
        snprintf(stroke, sizeof stroke, "#%06" PRIx32, svg_colour(colour));
        draw_colour(out, &grid, colour, grey ? "#555" : stroke, ceil(size) / 2 + 0.5);
    }
    put(out, "</g>\n");
    free(grid.cells);
}

/* Corners that fall on the pixel of the last one add nothing. */
static void draw_paths(const Picture *picture, const Layers *paths, double spacing)
{
    const bool is_closed = picture->printer->plan->task.side == WHOLE_HULL;
    const char *opening = is_closed ? "<path d=\"" : "<path fill=\"none\" d=\"";
    put(picture->out, opening);
    for (size_t path = 0; path < paths->count; path++) {
        if (path > 0 && path % MARKS_PER_PATH == 0)
            put_format(picture->out, "\"/>\n%s", opening);
        Point last = {-FRAME_WIDTH, 0, 0};
        for (size_t i = 0; i < layer_size(paths, path); i++) {
            const Point pixel = view_point(&picture->view, layer_points(paths, path) + i);
            if (fabs(pixel.x - last.x) + fabs(pixel.y - last.y) >= spacing) {
                put_format(picture->out, "%s%.1f %.1f", i > 0 ? " " : "M", pixel.x, pixel.y);
                last = pixel;
            }
        }
        put(picture->out, is_closed ? "Z" : "");
    }
    put(picture->out, "\"/>\n");
}

static void draw_outline(Picture *picture, const Hull *hull, double spacing)
{
    picture->hulls_drawn++;
    if (!is_diagram(picture)) {
        Layers paths = backdrop_paths(picture->backdrop, hull_corner_view(hull));
        draw_paths(picture, &paths, spacing);
        layers_free(&paths);
        return;
    }
    draw_paths(picture, &hull_derived(hull)->parts, spacing);
    for (size_t i = 0; hull->listed.count <= MOST_BOLD_CORNERS && i < hull->listed.count; i++) {
        const Point pixel = view_point(&picture->view, cloud_points(&hull->listed) + i);
        put_format(
            picture->out,
            "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" fill-opacity=\"1\" stroke=\"none\"/>\n",
            pixel.x, pixel.y);
    }
}

/* The translucent layers pile up, so that deeper is darker. */
static void draw_set(Picture *picture, size_t set)
{
    const Answer *answer = &picture->answers->at[set];
    const size_t most = size_min(MOST_LAYERS, size_max(MOST_OUTLINES / picture->answers->count, 1));
    const size_t step = (answer->layers.count + most - 1) / most;
    const size_t drawn = (answer->layers.count + step - 1) / step;
    put(picture->out, "<g ");
    put_set_style(picture->out, set);
    put_format(picture->out, " stroke-width=\"%g\" fill-opacity=\"%.3f\">", drawn > 8 ? 0.7 : 1.4,
               fmin(0.14, 0.9 / (double)drawn));
    svg_put_title(picture->printer, answer);
    for (size_t layer = 0; layer < answer->layers.count; layer += step) {
        const Hull hull = hull_at(answer, layer);
        draw_outline(picture, &hull, picture->answers->count * drawn > 200 ? 4 : 0.5);
    }
    put(picture->out, "</g>\n");
}

static void draw_caption(const Picture *picture)
{
    Writer *out = picture->out;
    const double top = picture->view.height + picture->margins.bottom + LINE_HEIGHT;
    svg_open_caption(picture->printer, picture->answers, top, picture->points,
                     picture->hulls_drawn);
    if (picture->printer->plan->task.side != WHOLE_HULL)
        put(out, picture->printer->plan->task.side == LOWER_SIDE ? "; lower side" : "; upper side");
    if (picture->left_out > 0)
        put_format(out, "; crosses mark the %" PRIu64 " left out", picture->left_out);
    if (is_diagram(picture))
        put(out, ", whose corners are bold");
    else if (picture->view.scale_x != picture->view.scale_y)
        put(out, "; axes scaled separately");
    put(out, plan_peels(picture->printer->plan) ? "; deeper is darker</text>\n" : "</text>\n");
    if (picture->points == 0 || !picture->backdrop->describe)
        return;
    put_format(out, "<text y=\"%g\">", top + LINE_HEIGHT);
    picture->backdrop->describe(picture->backdrop, out);
    put(out, "</text>\n");
}

static void open_picture(const Picture *picture, const Legend *legend)
{
    const double left = picture->margins.left;
    const double right = picture->margins.right + fmax(legend_width(legend, 56), 40);
    const double width = left + fmax(picture->view.width + right, 560);
    const double height = TOP_MARGIN + fmax(picture->view.height + picture->margins.bottom + 48,
                                            legend_height(legend));
    svg_open(picture->out, width, height, left, TOP_MARGIN);
}

/* An enclosing hull reaches beyond the points, and so may projected edges, which curve. */
static Bounds bounds_of_set(const Backdrop *backdrop, const Answer *answer)
{
    const Cloud *listed = &answer->layers.listed;
    if (!backdrop->map)
        return bounds_union(bounds_of(cloud_points(&answer->points), answer->points.count),
                            bounds_of(cloud_points(listed), listed->count));
    Layers paths = backdrop_paths(backdrop, answer_corners(answer));
    Bounds bounds = bounds_of(cloud_points(&paths.listed), paths.listed.count);
    for (size_t i = 0; i < answer->points.count; i++) {
        const Point point = backdrop_point(backdrop, &cloud_points(&answer->points)[i]);
        bounds = bounds_union(bounds, bounds_of(&point, 1));
    }
    layers_free(&paths);
    return bounds;
}

static Point pixel_of(const void *context, const double *record)
{
    const Picture *picture = context;
    const Point point = backdrop_point(picture->backdrop, (const Point *)record);
    return view_point(&picture->view, &point);
}

void svg_draw(Printer *printer, const Answers *answers, const Backdrop *backdrop)
{
    Picture picture = {printer, printer->out, answers, .backdrop = backdrop};
    Bounds bounds = BOUNDS_EMPTY;
    for (size_t set = 0; set < answers->count; set++) {
        const Answer *answer = &answers->at[set];
        bounds = bounds_union(bounds, bounds_of_set(backdrop, answer));
        picture.points += answer->points.count;
        picture.left_out += answer->points.count - answer_kept(answer);
    }
    const PlotArea frame = backdrop->fit(backdrop, bounds);
    picture.view = frame.view;
    picture.margins = frame.margins;
    const Legend legend = {printer, answers, put_set_style};
    open_picture(&picture, &legend);
    backdrop->draw_frame(backdrop, picture.out, &picture.view);
    if (picture.left_out > 0)
        draw_marks(&picture, CROSS);
    draw_marks(&picture, DOT);
    for (size_t set = 0; set < size_min(answers->count, MOST_OUTLINES); set++)
        draw_set(&picture, set);
    if (backdrop->draw_labels)
        backdrop->draw_labels(backdrop, picture.out, &picture.view);
    svg_put_names(printer, answers, pixel_of, &picture, picture.view.width, picture.view.height);
    legend_draw(&legend, picture.view.width + picture.margins.right + 16);
    draw_caption(&picture);
    svg_close(picture.out);
}

static void print_svg(Printer *printer, const Answers *answers)
{
    const Domain *domain = printer->plan->domain;
    if (printer->plan->read.mixture.kind)
        draw_diagram(printer, answers);
    else
        (domain == &plane_domain   ? draw_plot
         : domain == &globe_domain ? draw_map
                                   : draw_solids)(printer, answers);
}

const Format svg_format = {.name = "svg",
                           .summary = "a picture of the points and hulls",
                           .needs = NEEDS_SHAPE | NEEDS_POINTS | NEEDS_ALL_SETS | SHOWS_CORE,
                           .print_all = print_svg};
