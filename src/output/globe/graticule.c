/* Each side of the frame has labels of one kind, so that longitudes and latitudes never mingle.
 * Longitudes stand above and below, and latitudes on the left. In a wide view, as round a pole,
 * meridians fan out to all four sides, and take them all. A line that reaches no side of its kind
 * is labelled inside the frame, towards the middle. */
#include "output/globe/graticule.h"

#include <stdio.h>

#include "output/svg_parts.h"

enum {
    PROBES = 24,     /* along each side, to find the degrees in view */
    STEPS = 180,     /* along each line */
    EXTRA_STEPS = 4, /* at each end, as the probes may have missed a little of the range */
    MOST_LINES = 26,
    WIDE_DEGREES = 150, /* of longitude in view */
    LEAST_SPACING = 36, /* in pixels, of meridians where they are labelled */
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
    bool is_wide;
    GridLines meridians, parallels;
    Bounds labels[2 * MOST_LINES];
    size_t label_count;
} Graticule;

typedef struct {
    Point pixel;
    double along; /* the latitude on a meridian, or the longitude on a parallel */
    bool starts;  /* it is not joined to the vertex before */
} LineVertex;

/* The parts of a meridian or a parallel that are in the frame. */
typedef struct {
    bool is_meridian;
    double degrees;
    LineVertex at[2 * (STEPS + 2 * EXTRA_STEPS + 1)];
    size_t count;
} GridLine;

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
    graticule.is_wide = !map->world && degrees.right - degrees.left >= WIDE_DEGREES;
    graticule.meridians = choose_lines(degrees.left, degrees.right - all_round,
                                       all_round ? 12 : fmax(3, view->width / 70));
    graticule.parallels =
        choose_lines(degrees.bottom, degrees.top, fmax(3, view->height / (all_round ? 80 : 56)));
    return graticule;
}

/* Returns the label's width. */
static double format_label(const GridLines *lines, const GridLine *line, char text[LABEL_BYTES])
{
    const char *letters = line->is_meridian ? "EW" : "NS";
    const double degrees = degrees_east(0, line->degrees);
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

static void trace_line(const Graticule *graticule, GridLine *line)
{
    const View *view = graticule->view;
    const Bounds *range = &graticule->degrees;
    const bool meridian = line->is_meridian;
    const double low = meridian ? range->bottom : range->left;
    const double high = meridian ? range->top : range->right;
    const double limit = meridian ? 90 : 720;
    const int32_t extra = graticule->map->world ? 0 : EXTRA_STEPS;
    Point last = {0};
    bool was_in = false;
    for (int32_t step = -extra; step <= STEPS + extra; step++) {
        const double along = fmax(-limit, fmin(low + (high - low) * step / STEPS, limit));
        const Point pixel =
            pixel_at(graticule, meridian ? line->degrees : along, meridian ? along : line->degrees);
        const bool is_in = in_frame(view, pixel);
        if (is_in != was_in && step > -extra)
            line->at[line->count++] = (LineVertex){
                is_in ? at_frame(view, pixel, last) : at_frame(view, last, pixel), along, is_in};
        if (is_in)
            line->at[line->count++] = (LineVertex){pixel, along, step == -extra};
        last = pixel;
        was_in = is_in;
    }
}

static void draw_line(Writer *out, Graticule *graticule, const GridLine *line)
{
    (void)graticule;
    put(out, "<path fill=\"none\" stroke=\"#ddd\" d=\"");
    for (const LineVertex *vertex = line->at; vertex < line->at + line->count; vertex++)
        put_format(out, "%s%.1f %.1f", vertex->starts ? "M" : " ", vertex->pixel.x,
                   vertex->pixel.y);
    put(out, "\"/>\n");
}

/* Outside the frame for a pixel on it, and otherwise about the pixel. */
static Bounds label_box(const View *view, Point pixel, double width)
{
    double left = pixel.x - width / 2;
    double top = pixel.y - LABEL_HEIGHT / 2;
    if (pixel.x == 0 || pixel.x == view->width)
        left = pixel.x == 0 ? -4 - width : view->width + 4;
    else if (pixel.y == 0 || pixel.y == view->height)
        top = pixel.y == 0 ? -LABEL_HEIGHT - 1 : view->height + 6;
    return (Bounds){left, top, left + width, top + LABEL_HEIGHT};
}

/* Near a pole a label could belong to any of several meridians. */
static bool is_crowded(const Graticule *graticule, const GridLine *line, const LineVertex *vertex)
{
    if (!line->is_meridian || !graticule->is_wide)
        return false;
    const Point next =
        pixel_at(graticule, line->degrees + graticule->meridians.step, vertex->along);
    return hypot(next.x - vertex->pixel.x, next.y - vertex->pixel.y) < LEAST_SPACING;
}

static bool is_on_own_side(const Graticule *graticule, const GridLine *line, Point pixel)
{
    if (!line->is_meridian)
        return pixel.x == 0 && !graticule->is_wide;
    if (pixel.x == 0 || pixel.x == graticule->view->width)
        return graticule->is_wide;
    return pixel.y == 0 || pixel.y == graticule->view->height;
}

/* Of the places where the line may be labelled at the frame, finds the lowest. */
static bool find_site_at_frame(const Graticule *graticule, const GridLine *line, Point *site)
{
    if (graticule->map->world) {
        /* The world may end short of the frame, but its lines point straight at it. */
        *site = line->is_meridian ? (Point){line->at[0].pixel.x, graticule->view->height, 0}
                                  : (Point){0, line->at[0].pixel.y, 0};
        return true;
    }
    site->y = -1;
    for (const LineVertex *vertex = line->at; vertex < line->at + line->count; vertex++)
        if (vertex->pixel.y > site->y && is_on_own_side(graticule, line, vertex->pixel) &&
            !is_crowded(graticule, line, vertex))
            *site = vertex->pixel;
    return site->y >= 0;
}

/* These labels line up midway between two lines of the other kind, where there is room. */
static bool find_site_inside(const Graticule *graticule, const GridLine *line, double width,
                             Point *site)
{
    const View *view = graticule->view;
    const double step = (line->is_meridian ? graticule->parallels : graticule->meridians).step;
    const double centre = line->is_meridian ? graticule->map->centre.y : graticule->map->centre.x;
    const double midway = (floor(centre / step) + 0.5) * step;
    double least = INFINITY;
    for (const LineVertex *vertex = line->at; vertex < line->at + line->count; vertex++) {
        const double distance = fabs(degrees_east(midway, vertex->along));
        if (distance < least && fabs(2 * vertex->pixel.x - view->width) + 2 * width < view->width &&
            fabs(2 * vertex->pixel.y - view->height) + 2 * LABEL_HEIGHT < view->height &&
            !is_crowded(graticule, line, vertex)) {
            least = distance;
            *site = vertex->pixel;
        }
    }
    return least < INFINITY;
}

static void draw_label(Writer *out, Graticule *graticule, const GridLine *line)
{
    char text[LABEL_BYTES];
    const double width =
        format_label(line->is_meridian ? &graticule->meridians : &graticule->parallels, line, text);
    /* In a narrow view, a meridian that misses the top and the bottom runs beside the latitudes. */
    const bool may_be_inside = graticule->is_wide || !line->is_meridian;
    Point site = {0};
    if (!find_site_at_frame(graticule, line, &site) &&
        !(may_be_inside && find_site_inside(graticule, line, width, &site)))
        return;
    const Bounds box = label_box(graticule->view, site, width);
    for (size_t i = 0; i < graticule->label_count; i++)
        if (bounds_meet(&box, &graticule->labels[i]))
            return;
    graticule->labels[graticule->label_count++] = box;
    put_format(out, "<text x=\"%.1f\" y=\"%.1f\">%s</text>\n", (box.left + box.right) / 2,
               box.bottom + LABEL_HEIGHT - 3, text);
}

static void draw_each_line(Writer *out, const View *view, const Map *map,
                           void (*draw)(Writer *, Graticule *, const GridLine *))
{
    Graticule graticule = plan(view, map);
    for (size_t kind = 0; kind < 2; kind++) {
        const GridLines *lines = kind == 0 ? &graticule.meridians : &graticule.parallels;
        for (size_t i = 0; i < lines->count; i++) {
            GridLine line = {kind == 0, .degrees = (lines->first + (double)i) * lines->step};
            const bool is_pole =
                !line.is_meridian && !map->world && fabs(line.degrees) > 90 - lines->step / 4;
            trace_line(&graticule, &line);
            if (line.count > 0 && !is_pole)
                draw(out, &graticule, &line);
        }
    }
}

Margins graticule_margins(const View *view, const Map *map)
{
    const Graticule graticule = plan(view, map);
    const double decimals = fmax(graticule.meridians.decimals, graticule.parallels.decimals);
    const double left = round(LETTER_WIDTH * (decimals + (double)strlen("180.oE"))) + 8;
    return (Margins){left, LABEL_HEIGHT + 8, graticule.is_wide ? LETTER_WIDTH * 6 : 0};
}

void graticule_draw(Writer *out, const View *view, const Map *map)
{
    draw_each_line(out, view, map, draw_line);
    svg_put_frame(out, view->width, view->height);
}

void graticule_label(Writer *out, const View *view, const Map *map)
{
    put(out, "<g text-anchor=\"middle\" stroke=\"#fff\" stroke-width=\"3\" "
             "paint-order=\"stroke\">\n");
    draw_each_line(out, view, map, draw_label);
    put(out, "</g>\n");
}
