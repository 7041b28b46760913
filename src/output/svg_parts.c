#include "output/svg_parts.h"

#include <inttypes.h>

enum {
    MOST_LEGEND = 28,
    LONGEST_NAME = 32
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

void svg_put_title(Writer *out, Text title)
{
    if (title.length == 0)
        return;
    put(out, "<title>");
    put_xml_text(out, title);
    put(out, "</title>");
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

void svg_open_caption(Writer *out, double top, uint64_t points, bool peeled, uint64_t hulls,
                      uint64_t hulls_drawn)
{
    put_format(out, "<text y=\"%g\">%" PRIu64 " point%s, %" PRIu64 " %s%s", top, points,
               points == 1 ? "" : "s", hulls, peeled ? "layer" : "hull", hulls == 1 ? "" : "s");
    if (hulls_drawn < hulls)
        put_format(out, " (%" PRIu64 " drawn)", hulls_drawn);
}

static size_t entries_of(const Legend *legend)
{
    return size_min(legend->sets, MOST_LEGEND);
}

double legend_width(const Legend *legend, double padding)
{
    size_t longest = legend->sets > MOST_LEGEND ? 12 : 0;
    for (size_t set = 0; set < entries_of(legend); set++)
        longest = size_max(longest, shortened(legend->title(legend->context, set)).length);
    return legend->sets > 0 ? padding + LETTER_WIDTH * (double)longest : 0;
}

double legend_height(const Legend *legend)
{
    return (double)(entries_of(legend) + 2) * LINE_HEIGHT;
}

void legend_draw(const Legend *legend, Writer *out, double left)
{
    const size_t entries = entries_of(legend);
    for (size_t set = 0; set < entries; set++) {
        put_format(out, "<rect x=\"%g\" y=\"%zu\" width=\"22\" height=\"11\" fill-opacity=\"0.3\" ",
                   left, set * LINE_HEIGHT + 2);
        legend->put_style(out, set);
        put_format(out, "/><text x=\"%g\" y=\"%zu\">", left + 28, set * LINE_HEIGHT + 12);
        svg_put_short_name(out, legend->title(legend->context, set));
        put(out, "</text>\n");
    }
    if (entries < legend->sets)
        put_format(out, "<text x=\"%g\" y=\"%zu\">and %zu more</text>\n", left,
                   entries * LINE_HEIGHT + 12, legend->sets - entries);
}
