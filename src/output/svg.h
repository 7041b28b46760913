#ifndef CHULL_OUTPUT_SVG_H
#define CHULL_OUTPUT_SVG_H

#include "output/backdrop.h"

/* A whole document: the points, the hulls, a legend and a caption. */
void svg_draw(Printer *printer, const Answers *answers, const Backdrop *backdrop);

#endif
