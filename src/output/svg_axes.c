#include "output/svg_axes.h"

#include <stdio.h>

enum {
    MOST_TICKS = 16,
    LABEL_BYTES = 32
};

#define LETTER_WIDTH 7.5

typedef struct {
    size_t count, longest;
    double offsets[MOST_TICKS]; /* in pixels from the middle */
    char labels[MOST_TICKS][LABEL_BYTES];
} Ticks;

/* The smallest of 1, 2 or 5 times a power of ten that is at least `least`. */
static long double round_step(long double least)
{
    const long double power = powl(10, floorl(log10l(least)));
    if (least > 2 * power)
        return least > 5 * power ? 10 * power : 5 * power;
    return least > power ? 2 * power : power;
}

static Ticks ticks_along(const View *view, long double middle, double length, double spacing)
{
    Ticks ticks = {0};
    const long double step = round_step(spacing / view->scale);
    const long double first = ceill((middle - length / 2 / view->scale) / step);
    for (size_t i = 0; i < MOST_TICKS; i++) {
        const long double value = (first + i) * step;
        const double offset = (double)((value - middle) * view->scale);
        if (!(fabs(offset) <= length / 2))
            break;
        const int digits = fabsl(first) < 1e14L ? 15 : 18;
        const int size = snprintf(ticks.labels[i], LABEL_BYTES, "%.*Lg", digits, value + 0);
        ticks.longest = size_max(ticks.longest, (size_t)size);
        ticks.offsets[ticks.count++] = offset;
    }
    return ticks;
}

/* Both axes take the same step, wide enough for the x labels. */
static double tick_spacing(const View *view)
{
    const Ticks trial = ticks_along(view, view->middle_x, view->width, 56);
    return fmax(56, LETTER_WIDTH * (double)(trial.longest + 2));
}

static Ticks y_ticks(const View *view)
{
    return ticks_along(view, view->middle_y, view->height, tick_spacing(view));
}

double svg_axes_margin(const View *view)
{
    return fmax(40, round(LETTER_WIDTH * (double)y_ticks(view).longest) + 20);
}

void svg_axes_draw(Writer *out, const View *view)
{
    const Ticks across = ticks_along(view, view->middle_x, view->width, tick_spacing(view));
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
    put_format(out, "<rect width=\"%g\" height=\"%g\" fill=\"none\" stroke=\"#777\"/>\n",
               view->width, view->height);
}
