/* The names of points in a picture, placed so that none covers another. */
#ifndef CHULL_OUTPUT_SVG_NAMES_H
#define CHULL_OUTPUT_SVG_NAMES_H

#include "output/format.h"

/* From a point's record to its pixel. */
typedef Point Projection(const void *context, const double *record);

/* With --label, names the corners, or every point if there are few. Otherwise, if sets share
 * colours, it names the small ones. The names stay close to a frame of this size, and one that
 * finds no room is left out. */
void svg_put_names(Printer *printer, const Answers *answers, Projection *project,
                   const void *context, double width, double height);

#endif
