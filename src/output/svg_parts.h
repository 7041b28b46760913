/* What plots, maps and pictures of solids have in common. */
#ifndef CHULL_OUTPUT_SVG_PARTS_H
#define CHULL_OUTPUT_SVG_PARTS_H

#include "output/format.h"

enum {
    FRAME_WIDTH = 680,
    FRAME_HEIGHT = 560,
    LINE_HEIGHT = 18,
    SVG_COLOURS = 8,
    LONGEST_NAME = 32
};

#define LETTER_WIDTH 7.5

/* As 0xRRGGBB. The sets take the colours in turn. */
uint32_t svg_colour(size_t set);

/* What is drawn between these two has its origin at `left` and `top`. */
void svg_open(Writer *out, double width, double height, double left, double top);
void svg_close(Writer *out);

/* The border of a plot or a map, from the origin. */
void svg_put_frame(Writer *out, double width, double height);

/* The set's title, unless it is empty, as the tooltip of the enclosing element. */
void svg_put_title(Printer *printer, const Answer *answer);

/* A long name loses its start, since for files the end is the part that differs. */
void svg_put_short_name(Writer *out, Text name);

/* Starts a text element with the counts, for the caller to finish. */
void svg_open_caption(Printer *printer, const Answers *answers, double top, uint64_t points,
                      uint64_t hulls_drawn);

/* A legend names only the first few sets. There is none if they have no labels. */
typedef struct {
    Printer *printer;
    const Answers *answers;
    void (*put_style)(Writer *out, size_t set);
} Legend;

/* The width of the longest name plus the padding, or 0 if there is no legend. */
double legend_width(const Legend *legend, double padding);
double legend_height(const Legend *legend);
void legend_draw(const Legend *legend, double left);

/* From a point's record to its pixel. */
typedef Point Projection(const void *context, const double *record);

/* With --label, names the corners, or every point if there are few. Otherwise, if sets share
 * colours, it names the small ones. The names stay close to a frame of this size, and one that
 * finds no room is left out. */
void svg_put_names(Printer *printer, const Answers *answers, Projection *project,
                   const void *context, double width, double height);

#endif
