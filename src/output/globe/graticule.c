#include "output/globe/graticule.h"

#include <stdio.h>

#include "output/svg_parts.h"

enum {
    PROBES = 24, /* along each side, to find the degrees in view */
    STEPS = 180, /* along each line */
    MOST_LINES = 26,
    LABEL_BYTES = 40
};

#define LABEL_HEIGHT 14.0

/* The lines at first, first + 1 ... times `step` degrees. */
typedef struct {
    double step, first;
    size_t count;
    int decimals;
} GridLines;

typedef struct {
    const View *view;
    const Map *map;
    Bounds degrees; /* in view; longitudes go on past 180 */
    GridLines meridians, parallels;
    Bounds labels[2 * MOST_LINES];
    size_t label_count;
} Graticule;

/* Where a line might be labelled. Of two sites the one of higher rank is taken. */
typedef struct {
    Point pixel;
    double rank;
} LabelSite;

/* Keeps the longitude as it is given, so that a world map has a meridian at each side. */
static Point pixel_at(const Graticule *graticule, double longitude, double latitude)
{
    const Map *map = graticule->map;
    const Point point = map->world
                            ? (Point){longitude - map->centre.x, latitude, 0}
                            : map_point(map, &(Point){degrees_east(0, longitude), latitude, 0});
    return view_point(graticule->view, &point);
}

static bool in_frame(const View *view, Point pixel)
{
    return pixel.x >= 0 && pixel.x <= view->width && pixel.y >= 0 && pixel.y <= view->height;
}

static Point point_in_view(const View *view, double across, double up)
{
    return (Point){(double)(view->middle_x + (across - 0.5) * view->width / view->scale_x),
                   (double)(view->middle_y + (up - 0.5) * view->height / view->scale_x), 0};
}

static Bounds degrees_in_view(const Graticule *graticule)
{
    const Map *map = graticule->map;
    Bounds degrees = BOUNDS_EMPTY;
    for (int32_t row = 0; row <= PROBES; row++) {
        for (int32_t column = 0; column <= PROBES; column++) {
            const Point point =
                point_in_view(graticule->view, (double)column / PROBES, (double)row / PROBES);
            Point place = map_place(map, &point);
            place.x = map->centre.x + (map->world ? fmax(-180, fmin(point.x, 180))
                                                  : degrees_east(map->centre.x, place.x));
            degrees = bounds_union(degrees, bounds_of(&place, 1));
        }
    }
    for (int32_t pole = -90; pole <= 90 && !map->world; pole += 180)
        if (in_frame(graticule->view, pixel_at(graticule, 0, pole)))
            degrees = (Bounds){-180, fmin(degrees.bottom, pole), 180, fmax(degrees.top, pole)};
    return degrees;
}

static GridLines choose_lines(double low, double high, double most_lines)
{
    static const double wide_steps[] = {10, 15, 30, 45};
    static const double digits[] = {1, 2, 5, 10};
    const double least = fmax((high - low) / most_lines, 1e-12);
    const double power = least > 10 ? 1 : pow(10, floor(log10(least)));
    const double *choice = least > 10 ? wide_steps : digits;
    for (size_t i = 0; i < 3 && *choice * power < least; i++)
        choice++;
    const double step = *choice * power;
    const double first = ceil(low / step);
    return (GridLines){step, first, (size_t)fmin(floor(high / step) - first + 1, MOST_LINES),
                       (int)fmax(0, ceil(-log10(step) - 0.01))};
}

static Graticule plan(const View *view, const Map *map)
{
    Graticule graticule = {view, map, .label_count = 0};
    const Bounds degrees = graticule.degrees = degrees_in_view(&graticule);
    const bool all_round = !map->world && degrees.right - degrees.left == 360;
    graticule.meridians = choose_lines(degrees.left, degrees.right - all_round,
                                       all_round ? 12 : fmax(3, view->width / 70));
    graticule.parallels =
        choose_lines(degrees.bottom, degrees.top, fmax(3, view->height / (all_round ? 80 : 56)));
    return graticule;
}

/* Returns the label's width. */
static double format_label(const GridLines *lines, size_t line, const char *letters,
                           char text[LABEL_BYTES])
{
    const double degrees = degrees_east(0, (lines->first + (double)line) * lines->step);
    const bool plain = fabs(degrees) < lines->step / 4 || fabs(degrees) > 180 - lines->step / 4;
    const int size = snprintf(text, LABEL_BYTES, "%.*f&#176;%.*s", lines->decimals, fabs(degrees),
                              !plain, &letters[degrees < 0]);
    return LETTER_WIDTH * (size - (int)strlen("#176;") + 0.5);
}

/* Where the step from a pixel in the frame to one outside it meets the frame. */
static Point at_frame(const View *view, Point in, Point out)
{
    const double x = fmax(0, fmin(out.x, view->width));
    const double y = fmax(0, fmin(out.y, view->height));
    const double across = x == out.x ? 1 : (x - in.x) / (out.x - in.x);
    const double up = y == out.y ? 1 : (y - in.y) / (out.y - in.y);
    return across < up ? (Point){x, in.y + across * (out.y - in.y), 0}
                       : (Point){in.x + up * (out.x - in.x), y, 0};
}

/* Meridians are best labelled below the frame, and parallels to its left. A line that never meets
 * the frame is labelled where it comes nearest to that side. */
static void consider_site(const View *view, LabelSite *best, Point pixel, bool meridian)
{
    double rank = meridian ? pixel.y / view->height : 1 - pixel.x / view->width;
    rank += 2 * (pixel.x == 0 || pixel.y == 0 || pixel.x == view->width || pixel.y == view->height);
    if (rank > best->rank + 1e-9)
        *best = (LabelSite){pixel, rank};
}

static LabelSite draw_line(Writer *out, const Graticule *graticule, double degrees, bool meridian)
{
    const View *view = graticule->view;
    const Bounds *range = &graticule->degrees;
    const double low = meridian ? range->bottom : range->left;
    const double high = meridian ? range->top : range->right;
    const double limit = meridian ? 90 : 720;
    /* The probes may have missed a little of the range. */
    const int32_t extra = graticule->map->world ? 0 : 4;
    LabelSite site = {.rank = -1};
    Point last = {0};
    bool was_in = false;
    for (int32_t step = -extra; step <= STEPS + extra; step++) {
        const double along = fmax(-limit, fmin(low + (high - low) * step / STEPS, limit));
        const Point pixel =
            pixel_at(graticule, meridian ? degrees : along, meridian ? along : degrees);
        const bool is_in = in_frame(view, pixel);
        if (is_in != was_in) {
            Point edge = pixel;
            if (step > -extra)
                edge = is_in ? at_frame(view, pixel, last) : at_frame(view, last, pixel);
            put_format(out, "%s%.1f %.1f", is_in ? "M" : " ", edge.x, edge.y);
            consider_site(view, &site, edge, meridian);
        }
        if (is_in) {
            put_format(out, " %.1f %.1f", pixel.x, pixel.y);
            consider_site(view, &site, pixel, meridian);
        }
        last = pixel;
        was_in = is_in;
    }
    return site;
}

/* Labels stand outside the frame, except on the right, where the legend is. */
static Bounds label_box(const View *view, Point pixel, double width)
{
    double left = fmax(2, fmin(pixel.x - width / 2, view->width - width - 3));
    double top = pixel.y - LABEL_HEIGHT / 2;
    if (pixel.x == 0) {
        left = -4 - width;
    } else if (pixel.y == 0 || pixel.y == view->height) {
        left = pixel.x - width / 2;
        top = pixel.y == 0 ? -LABEL_HEIGHT - 1 : view->height + 6;
    } else {
        top = fmax(1, fmin(top, view->height - LABEL_HEIGHT - 1));
    }
    return (Bounds){left, top, left + width, top + LABEL_HEIGHT};
}

static void draw_label(Writer *out, Graticule *graticule, Bounds box, const char *text)
{
    for (size_t i = 0; i < graticule->label_count; i++)
        if (bounds_meet(&box, &graticule->labels[i]))
            return;
    graticule->labels[graticule->label_count++] = box;
    put_format(out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">%s</text>\n",
               (box.left + box.right) / 2, box.bottom + LABEL_HEIGHT - 3, text);
}

static double midway_near(const GridLines *lines, double degrees)
{
    return (floor(degrees / lines->step) + 0.5) * lines->step;
}

/* In a wide view, lines crowd where they meet the frame, so they are labelled near the centre.
 * Meridians that fan out from a pole in view do not. */
static void prefer_inner_site(const Graticule *graticule, double degrees, bool meridian,
                              LabelSite *site)
{
    const Map *map = graticule->map;
    const double width = graticule->degrees.right - graticule->degrees.left;
    if (map->world || width < 150 || (meridian && width == 360))
        return;
    const Point pixel =
        meridian ? pixel_at(graticule, degrees, midway_near(&graticule->parallels, map->centre.y))
                 : pixel_at(graticule, midway_near(&graticule->meridians, map->centre.x), degrees);
    if (in_frame(graticule->view, pixel))
        *site = (LabelSite){pixel, 0};
}

static void draw_lines(Writer *out, Graticule *graticule, const GridLines *lines, bool meridian)
{
    for (size_t line = 0; line < lines->count; line++) {
        const double degrees = (lines->first + (double)line) * lines->step;
        if (!meridian && !graticule->map->world && fabs(degrees) > 90 - lines->step / 4)
            continue;
        put(out, "<path fill=\"none\" stroke=\"#ddd\" d=\"");
        LabelSite site = draw_line(out, graticule, degrees, meridian);
        put(out, "\"/>\n");
        prefer_inner_site(graticule, degrees, meridian, &site);
        /* A world map may end just short of the frame, where a label would cover places. */
        if (graticule->map->world && !meridian)
            site.pixel.x = 0;
        char text[LABEL_BYTES];
        const double width = format_label(lines, line, meridian ? "EW" : "NS", text);
        if (site.rank >= 0)
            draw_label(out, graticule, label_box(graticule->view, site.pixel, width), text);
    }
}

double graticule_margin(const View *view, const Map *map)
{
    const Graticule graticule = plan(view, map);
    const double decimals = fmax(graticule.meridians.decimals, graticule.parallels.decimals);
    return round(LETTER_WIDTH * (decimals + (double)strlen("180.oE"))) + 8;
}

void graticule_draw(Writer *out, const View *view, const Map *map)
{
    Graticule graticule = plan(view, map);
    draw_lines(out, &graticule, &graticule.meridians, true);
    draw_lines(out, &graticule, &graticule.parallels, false);
    svg_put_frame(out, view->width, view->height);
}
