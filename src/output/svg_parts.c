#include "output/svg_parts.h"

#include <inttypes.h>

#include "output/labels.h"

enum {
    MOST_LEGEND = 28
};

/* Okabe and Ito's colours for all kinds of colour vision, the faint yellow last. */
uint32_t svg_colour(size_t set)
{
    static const uint32_t colours[SVG_COLOURS] = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7,
                                                  0xE69F00, 0x56B4E9, 0x000000, 0xC9B900};
    return colours[set % SVG_COLOURS];
}

void svg_open(Writer *out, double width, double height, double left, double top)
{
    put_format(out,
               "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%g\" height=\"%g\" "
               "viewBox=\"0 0 %g %g\" font-family=\"sans-serif\" font-size=\"12\">\n"
               "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n"
               "<g transform=\"translate(%g %g)\" fill=\"#222\" stroke-linejoin=\"round\" "
               "stroke-linecap=\"round\">\n",
               width, height, width, height, left, top);
}

void svg_close(Writer *out)
{
    put(out, "</g>\n</svg>\n");
}

void svg_put_frame(Writer *out, double width, double height)
{
    put_format(out, "<rect width=\"%g\" height=\"%g\" fill=\"none\" stroke=\"#777\"/>\n", width,
               height);
}

void svg_put_title(Printer *printer, const Answer *answer)
{
    Buffer title = {0};
    set_title(printer, answer, &title);
    if (title.length > 0) {
        put(printer->out, "<title>");
        put_xml_text(printer->out, buffer_text(&title));
        put(printer->out, "</title>");
    }
    buffer_free(&title);
}

static Text shortened(Text name)
{
    while (name.length > LONGEST_NAME)
        text_take_character(&name);
    return name;
}

void svg_put_short_name(Writer *out, Text name)
{
    put(out, name.length > LONGEST_NAME ? "&#8230;" : "");
    put_xml_text(out, shortened(name));
}

void svg_open_caption(Printer *printer, const Answers *answers, double top, uint64_t points,
                      uint64_t hulls_drawn)
{
    Writer *out = printer->out;
    uint64_t hulls = 0;
    for (size_t set = 0; set < answers->count; set++)
        hulls += answers->at[set].layers.count;
    put_format(out, "<text y=\"%g\">%" PRIu64 " point%s, %" PRIu64 " %s%s", top, points,
               points == 1 ? "" : "s", hulls, plan_peels(printer->plan) ? "layer" : "hull",
               hulls == 1 ? "" : "s");
    if (hulls_drawn < hulls)
        put_format(out, " (%" PRIu64 " drawn)", hulls_drawn);
}

static size_t entries_of(const Legend *legend)
{
    return plan_has_labels(legend->printer->plan) ? size_min(legend->answers->count, MOST_LEGEND)
                                                  : 0;
}

double legend_width(const Legend *legend, double padding)
{
    const size_t entries = entries_of(legend);
    size_t longest = legend->answers->count > MOST_LEGEND ? 12 : 0;
    Buffer title = {0};
    for (size_t set = 0; set < entries; set++) {
        set_title(legend->printer, &legend->answers->at[set], &title);
        longest = size_max(longest, shortened(buffer_text(&title)).length);
    }
    buffer_free(&title);
    return entries > 0 ? padding + LETTER_WIDTH * (double)longest : 0;
}

double legend_height(const Legend *legend)
{
    return (double)(entries_of(legend) + 2) * LINE_HEIGHT;
}

void legend_draw(const Legend *legend, double left)
{
    Writer *out = legend->printer->out;
    const size_t entries = entries_of(legend);
    Buffer title = {0};
    for (size_t set = 0; set < entries; set++) {
        put_format(out, "<rect x=\"%g\" y=\"%zu\" width=\"22\" height=\"11\" fill-opacity=\"0.3\" ",
                   left, set * LINE_HEIGHT + 2);
        legend->put_style(out, set);
        put_format(out, "/><text x=\"%g\" y=\"%zu\">", left + 28, set * LINE_HEIGHT + 12);
        set_title(legend->printer, &legend->answers->at[set], &title);
        svg_put_short_name(out, buffer_text(&title));
        put(out, "</text>\n");
    }
    buffer_free(&title);
    if (entries > 0 && entries < legend->answers->count)
        put_format(out, "<text x=\"%g\" y=\"%zu\">and %zu more</text>\n", left,
                   entries * LINE_HEIGHT + 12, legend->answers->count - entries);
}
