/* The picture of the plane: a plot with two axes. */

#include <stdio.h>

#include "output/svg.h"
#include "output/svg_parts.h"

enum {
    MOST_DISPROPORTION = 5, /* of the ranges of variables that are drawn at equal scales */
    MOST_TICKS = 16,
    LABEL_BYTES = 32,
    LEAST_SPACING = 56,
    NAME_ROOM = 20
};

typedef struct {
    size_t count, longest;
    double offsets[MOST_TICKS]; /* in pixels from the middle */
    char labels[MOST_TICKS][LABEL_BYTES];
} Ticks;

static Ticks ticks_along(long double scale, long double middle, double length, double spacing)
{
    Ticks ticks = {0};
    const long double step = round_step(spacing / scale);
    const long double first = ceill((middle - length / 2 / scale) / step);
    for (size_t i = 0; i < MOST_TICKS; i++) {
        const long double value = (first + i) * step;
        const double offset = (double)((value - middle) * scale);
        if (!(fabs(offset) <= length / 2))
            break;
        const int digits = fabsl(first) < 1e14L ? 15 : 18;
        const int size = snprintf(ticks.labels[i], LABEL_BYTES, "%.*Lg", digits, value + 0);
        ticks.longest = size_max(ticks.longest, (size_t)size);
        ticks.offsets[ticks.count++] = offset;
    }
    return ticks;
}

/* Wide enough for the x labels. At equal scales the y axis takes the same step. */
static double tick_spacing(const View *view)
{
    const Ticks trial = ticks_along(view->scale_x, view->middle_x, view->width, LEAST_SPACING);
    return fmax(LEAST_SPACING, LETTER_WIDTH * (double)(trial.longest + 2));
}

static Ticks y_ticks(const View *view)
{
    return ticks_along(view->scale_y, view->middle_y, view->height,
                       view->scale_x == view->scale_y ? tick_spacing(view) : LEAST_SPACING);
}

static double label_room(const View *view)
{
    return fmax(40, round(LETTER_WIDTH * (double)y_ticks(view).longest) + 20);
}

/* A name longer than its side of the frame is cut short, to stay in the picture. */
static void draw_name(Writer *out, const char *name, Point at, int turn, double side)
{
    Text rest = text_of(name);
    if (rest.length == 0)
        return;
    for (size_t room = (size_t)((side + 32) / LETTER_WIDTH); room > 0 && rest.length > 0; room--)
        text_take_character(&rest);
    put_format(out, "<text transform=\"translate(%g %g) rotate(%d)\" text-anchor=\"middle\">", at.x,
               at.y, turn);
    put_xml_text(out, text_between(name, rest.bytes));
    put(out, rest.length > 0 ? "&#8230;</text>\n" : "</text>\n");
}

/* Draws the frame from the origin, with a grid, labels at round numbers, and the axes' names. */
static void draw_axes(const Backdrop *backdrop, Writer *out, const View *view)
{
    const Axes *axes = backdrop->context;
    const Ticks across =
        ticks_along(view->scale_x, view->middle_x, view->width, tick_spacing(view));
    const Ticks up = y_ticks(view);
    for (size_t i = 0; i < across.count; i++) {
        const double x = view->width / 2 + across.offsets[i];
        put_format(out,
                   "<path d=\"M%.1f 0V%g\" stroke=\"#e6e6e6\"/>"
                   "<text x=\"%.1f\" y=\"%g\" text-anchor=\"middle\">%s</text>\n",
                   x, view->height + 4, x, view->height + 18, across.labels[i]);
    }
    for (size_t i = 0; i < up.count; i++) {
        const double y = view->height / 2 - up.offsets[i];
        put_format(out,
                   "<path d=\"M-4 %.1fH%g\" stroke=\"#e6e6e6\"/>"
                   "<text x=\"-8\" y=\"%.1f\" text-anchor=\"end\">%s</text>\n",
                   y, view->width, y + 4, up.labels[i]);
    }
    svg_put_frame(out, view->width, view->height);
    draw_name(out, axes->names[0].text, (Point){view->width / 2, view->height + 18 + NAME_ROOM, 0},
              0, view->width);
    draw_name(out, axes->names[1].text, (Point){-label_room(view), view->height / 2, 0}, -90,
              view->height);
}

/* Positions share a unit and keep their shape. Other variables could be squashed to a sliver. */
static bool needs_two_scales(const Axes *axes, Bounds bounds)
{
    const long double width = (long double)bounds.right - bounds.left;
    const long double height = (long double)bounds.top - bounds.bottom;
    const long double shorter = fminl(width, height);
    return axes->kind != AXES_POSITIONS && axes->kind != AXES_DEGREES && shorter > 0 &&
           (axes->kind == AXES_SHARES || fmaxl(width, height) > MOST_DISPROPORTION * shorter);
}

static PlotArea fit(const Backdrop *backdrop, Bounds bounds)
{
    const Axes *axes = backdrop->context;
    /* A diagram's names go beyond its side. */
    const double room = axes->kind == AXES_SHARES ? 0.04 * bounds.top - 0.04 * bounds.bottom : 0;
    if (isfinite(bounds.top + room) && isfinite(bounds.bottom - room))
        bounds = (Bounds){bounds.left, bounds.bottom - room, bounds.right, bounds.top + room};
    const View view = (needs_two_scales(axes, bounds) ? view_stretch : view_fit)(
        bounds, FRAME_WIDTH, FRAME_HEIGHT);
    return (PlotArea){view,
                      {label_room(&view) + (axes->names[1].text[0] ? NAME_ROOM : 0),
                       24 + (axes->names[0].text[0] ? NAME_ROOM : 0), 0}};
}

void draw_plot(Printer *printer, const Answers *answers)
{
    svg_draw(printer, answers, &(Backdrop){&answers->axes, .fit = fit, .draw_frame = draw_axes});
}
