/* The points of a picture. */
#ifndef CHULL_OUTPUT_SVG_DOTS_H
#define CHULL_OUTPUT_SVG_DOTS_H

#include "output/backdrop.h"

/* Draws a dot for each of the answers' `count` points, or a cross if a core leaves it out. Marks
 * that would touch are merged. */
void svg_dots_draw(Writer *out, const Backdrop *backdrop, const View *view, const Answers *answers,
                   uint64_t count);

#endif
