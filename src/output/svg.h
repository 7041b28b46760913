#ifndef CHULL_OUTPUT_SVG_H
#define CHULL_OUTPUT_SVG_H

#include "output/format.h"
#include "output/globe/map.h"
#include "output/view.h"

typedef struct {
    View view;
    Margins margins;
} PlotArea;

/* What differs between a plot of the plane and a map of the globe. */
typedef struct Backdrop Backdrop;
struct Backdrop {
    const void *context;
    const Map *map; /* NULL if points stay as they are */
    PlotArea (*fit)(const Backdrop *backdrop, Bounds bounds);
    void (*draw_frame)(const Backdrop *backdrop, Writer *out, const View *view);
    /* Draws over the hulls. NULL if the frame has all the labels. */
    void (*draw_labels)(const Backdrop *backdrop, Writer *out, const View *view);
    void (*describe)(const Backdrop *backdrop, Writer *out); /* a line of the caption, or NULL */
};

/* A whole document: the points, the hulls, a legend and a caption. */
void svg_draw(Printer *printer, const Answers *answers, const Backdrop *backdrop);

/* The document for each domain that has one. */
void draw_plot(Printer *printer, const Answers *answers);
void draw_map(Printer *printer, const Answers *answers);
void draw_diagram(Printer *printer, const Answers *answers);
void draw_solids(Printer *printer, const Answers *answers);

/* A new list of a set's places, as the player of steps draws them. */
PointList project_places(const Answer *answer);

#endif
