/* A picture whose size is bounded by its pixels, not by the input. */
#include "output/svg.h"

#include <inttypes.h>

#include "output/portrayal.h"
#include "output/svg_dots.h"

enum {
    FRAME_WIDTH = 680,
    FRAME_HEIGHT = 560,
    TOP_MARGIN = 16,
    LINE_HEIGHT = 18,
    MOST_LAYERS = 40,     /* drawn of one set */
    MOST_OUTLINES = 4000, /* drawn in all */
    MOST_LEGEND = 28,
    LONGEST_NAME = 32,
};

/* When the colours run out, they come round again with another line. */
static const char *const dashes[] = {"none", "6 3", "1.5 2.5", "8 3 1.5 3"};

typedef struct {
    Printer *printer;
    Writer *out;
    const Answers *answers;
    const Backdrop *backdrop;
    View view;
    Margins margins;
    Buffer title;
    uint64_t points, left_out, hulls, hulls_drawn;
} Picture;

static void put_set_style(Writer *out, size_t set)
{
    const char *colour = svg_colours[set % SVG_COLOURS];
    put_format(out, "fill=\"%s\" stroke=\"%s\" stroke-dasharray=\"%s\"", colour, colour,
               dashes[set / SVG_COLOURS % COUNT_OF(dashes)]);
}

/* Corners that fall on the pixel of the last one add nothing. */
static void draw_outline(Picture *picture, const Hull *hull, double spacing)
{
    Layers paths = picture->backdrop->trace(picture->backdrop, picture->printer, hull);
    put(picture->out, "<path d=\"");
    for (size_t path = 0; path < paths.count; path++) {
        Point last = {-FRAME_WIDTH, 0, 0};
        for (size_t i = 0; i < layer_size(&paths, path); i++) {
            const Point pixel = view_point(&picture->view, layer_points(&paths, path) + i);
            if (fabs(pixel.x - last.x) + fabs(pixel.y - last.y) >= spacing) {
                put_format(picture->out, "%s%.1f %.1f", i > 0 ? " " : "M", pixel.x, pixel.y);
                last = pixel;
            }
        }
        put_byte(picture->out, 'Z');
    }
    put(picture->out, "\"/>\n");
    layers_free(&paths);
    picture->hulls_drawn++;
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
    set_title(picture->printer, answer, &picture->title);
    if (picture->title.length > 0) {
        put(picture->out, "<title>");
        put_xml_text(picture->out, buffer_text(&picture->title));
        put(picture->out, "</title>");
    }
    for (size_t layer = 0; layer < answer->layers.count; layer += step) {
        const Hull hull = hull_at(answer, layer);
        draw_outline(picture, &hull, picture->answers->count * drawn > 200 ? 4 : 0.5);
    }
    put(picture->out, "</g>\n");
}

/* The end of a name, which for files is the part that differs. */
static Text short_title(Picture *picture, size_t set)
{
    set_title(picture->printer, &picture->answers->at[set], &picture->title);
    Text title = buffer_text(&picture->title);
    while (title.length > LONGEST_NAME)
        text_take_character(&title);
    return title;
}

static size_t legend_entries(const Picture *picture)
{
    const bool labelled = picture->printer->by_file || picture->printer->by_group;
    return labelled ? size_min(picture->answers->count, MOST_LEGEND) : 0;
}

static double legend_width(Picture *picture)
{
    size_t longest = picture->answers->count > MOST_LEGEND ? 12 : 0;
    for (size_t set = 0; set < legend_entries(picture); set++)
        longest = size_max(longest, short_title(picture, set).length);
    return legend_entries(picture) > 0 ? 56 + 7.5 * (double)longest : 0;
}

static void draw_legend(Picture *picture)
{
    Writer *out = picture->out;
    const double left = picture->view.width + 16;
    const size_t entries = legend_entries(picture);
    for (size_t set = 0; set < entries; set++) {
        put_format(out, "<rect x=\"%g\" y=\"%zu\" width=\"22\" height=\"11\" fill-opacity=\"0.3\" ",
                   left, set * LINE_HEIGHT + 2);
        put_set_style(out, set);
        const Text title = short_title(picture, set);
        put_format(out, "/><text x=\"%g\" y=\"%zu\">%s", left + 28, set * LINE_HEIGHT + 12,
                   title.length < picture->title.length ? "&#8230;" : "");
        put_xml_text(out, title);
        put(out, "</text>\n");
    }
    if (entries > 0 && entries < picture->answers->count)
        put_format(out, "<text x=\"%g\" y=\"%zu\">and %zu more</text>\n", left,
                   entries * LINE_HEIGHT + 12, picture->answers->count - entries);
}

static void draw_caption(const Picture *picture, Bounds bounds)
{
    Writer *out = picture->out;
    const double top = picture->view.height + picture->margins.bottom + LINE_HEIGHT;
    put_format(out, "<text y=\"%g\">%" PRIu64 " point%s, %" PRIu64 " %s%s", top, picture->points,
               picture->points == 1 ? "" : "s", picture->hulls,
               is_peeling(picture->printer) ? "layer" : "hull", picture->hulls == 1 ? "" : "s");
    if (picture->hulls_drawn < picture->hulls)
        put_format(out, " (%" PRIu64 " drawn)", picture->hulls_drawn);
    if (picture->left_out > 0)
        put_format(out, "; crosses mark the %" PRIu64 " left out", picture->left_out);
    if (picture->view.scale_x != picture->view.scale_y)
        put(out, "; axes scaled separately");
    put(out, is_peeling(picture->printer) ? "; deeper is darker</text>\n" : "</text>\n");
    if (picture->points == 0)
        return;
    put_format(out, "<text y=\"%g\">", top + LINE_HEIGHT);
    picture->backdrop->describe(picture->backdrop, out, bounds);
    put(out, "</text>\n");
}

static void open_picture(Picture *picture)
{
    const double left = picture->margins.left;
    const double width = left + fmax(picture->view.width + fmax(legend_width(picture), 40), 560);
    const double height = TOP_MARGIN + fmax(picture->view.height + picture->margins.bottom + 48,
                                            (double)(legend_entries(picture) + 2) * LINE_HEIGHT);
    put_format(picture->out,
               "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%g\" height=\"%g\" "
               "viewBox=\"0 0 %g %g\" font-family=\"sans-serif\" font-size=\"12\">\n"
               "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n"
               "<g transform=\"translate(%g %d)\" fill=\"#222\" stroke-linejoin=\"round\" "
               "stroke-linecap=\"round\">\n",
               width, height, width, height, left, TOP_MARGIN);
}

/* Projected edges curve, and so may reach beyond the points. */
static Bounds bounds_of_set(Printer *printer, const Backdrop *backdrop, const Answer *answer)
{
    if (!backdrop->project)
        return bounds_of(answer->points.at, answer->points.count);
    const Hull hull = hull_at(answer, 0);
    Layers paths = backdrop->trace(backdrop, printer, &hull);
    Bounds bounds = bounds_of(paths.listed.at, paths.listed.count);
    for (size_t i = 0; i < answer->points.count; i++) {
        const Point point = backdrop_point(backdrop, &answer->points.at[i]);
        bounds = bounds_union(bounds, bounds_of(&point, 1));
    }
    layers_free(&paths);
    return bounds;
}

void svg_draw(Printer *printer, const Answers *answers, const Backdrop *backdrop)
{
    Picture picture = {printer, printer->out, answers, .backdrop = backdrop};
    Bounds bounds = BOUNDS_EMPTY;
    for (size_t set = 0; set < answers->count; set++) {
        const Answer *answer = &answers->at[set];
        bounds = bounds_union(bounds, bounds_of_set(printer, backdrop, answer));
        picture.points += answer->points.count;
        picture.left_out += answer->points.count - answer_kept(answer);
        picture.hulls += answer->layers.count;
    }
    const Frame frame = backdrop->fit(backdrop, bounds, FRAME_WIDTH, FRAME_HEIGHT);
    picture.view = frame.view;
    picture.margins = frame.margins;
    open_picture(&picture);
    backdrop->draw_frame(backdrop, picture.out, &picture.view);
    svg_dots_draw(picture.out, backdrop, &picture.view, answers, picture.points);
    for (size_t set = 0; set < size_min(answers->count, MOST_OUTLINES); set++)
        draw_set(&picture, set);
    draw_legend(&picture);
    draw_caption(&picture, bounds);
    put(picture.out, "</g>\n</svg>\n");
    buffer_free(&picture.title);
}

static void print_svg(Printer *printer, const Answers *answers)
{
    printer->portrayal->draw(printer, answers);
}

const Format svg_format = {"svg", "a picture of the points and hulls",
                           NEEDS_POINTS | NEEDS_ALL_SETS | SHOWS_CORE, NULL, print_svg};
