/* What plots, maps and pictures of solids have in common. */
#ifndef CHULL_OUTPUT_SVG_PARTS_H
#define CHULL_OUTPUT_SVG_PARTS_H

#include "output/writer.h"

enum {
    FRAME_WIDTH = 680,
    FRAME_HEIGHT = 560,
    LINE_HEIGHT = 18,
    SVG_COLOURS = 8
};

#define LETTER_WIDTH 7.5

/* As 0xRRGGBB. The sets take the colours in turn. */
uint32_t svg_colour(size_t set);

/* What is drawn between these two has its origin at `left` and `top`. */
void svg_open(Writer *out, double width, double height, double left, double top);
void svg_close(Writer *out);

/* The border of a plot or a map, from the origin. */
void svg_put_frame(Writer *out, double width, double height);

/* The tooltip of the enclosing element, unless it is empty. */
void svg_put_title(Writer *out, Text title);

/* A long name loses its start, since for files the end is the part that differs. */
void svg_put_short_name(Writer *out, Text name);

/* Starts a text element with the counts, for the caller to finish. */
void svg_open_caption(Writer *out, double top, uint64_t points, bool peeled, uint64_t hulls,
                      uint64_t hulls_drawn);

/* A legend names only the first few sets. */
typedef struct {
    size_t sets; /* 0 for no legend */
    void *context;
    Text (*title)(void *context, size_t set); /* good until the next call */
    void (*put_style)(Writer *out, size_t set);
} Legend;

/* The width of the longest name plus the padding, or 0 if there is no legend. */
double legend_width(const Legend *legend, double padding);
double legend_height(const Legend *legend);
void legend_draw(const Legend *legend, Writer *out, double left);

#endif
