#ifndef CHULL_OUTPUT_SVG_AXES_H
#define CHULL_OUTPUT_SVG_AXES_H

#include "output/view.h"
#include "output/writer.h"

/* How much room the y axis's labels need to the left of the frame. */
double svg_axes_margin(const View *view);

/* Draws the frame from the origin, with a grid and labels at round numbers. */
void svg_axes_draw(Writer *out, const View *view);

#endif
