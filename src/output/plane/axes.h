#ifndef CHULL_OUTPUT_PLANE_AXES_H
#define CHULL_OUTPUT_PLANE_AXES_H

#include "base/axes.h"
#include "output/view.h"
#include "output/writer.h"

Margins svg_axes_margins(const View *view, const Axes *axes);

/* Draws the frame from the origin, with a grid, labels at round numbers, and the axes' names. */
void svg_axes_draw(Writer *out, const View *view, const Axes *axes);

#endif
