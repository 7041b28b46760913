/* From coordinates to a picture's pixels, with y up. */
#ifndef CHULL_OUTPUT_VIEW_H
#define CHULL_OUTPUT_VIEW_H

#include "geom/bounds.h"

/* Long doubles keep the widest and the narrowest ranges of doubles from overflowing. */
typedef struct {
    long double middle_x, middle_y, scale_x, scale_y;
    double width, height;
} View;

/* How much room the axes' labels and names need outside the frame. */
typedef struct {
    double left, bottom, right;
} Margins;

/* Fits the bounds, at equal scales and with a little padding, into a frame that is at most this
 * size and not too thin. */
View view_fit(Bounds bounds, double most_width, double most_height);

/* The same with a scale for each axis, so that the bounds fill the frame. Both of their sides must
 * have a length. */
View view_stretch(Bounds bounds, double width, double height);

/* The smallest of 1, 2 or 5 times a power of ten that is at least `least`. */
long double round_step(long double least);

/* The point's pixel, measured from the frame's top left corner. */
static inline Point view_point(const View *view, const Point *point)
{
    return (Point){view->width / 2 + (double)((point->x - view->middle_x) * view->scale_x),
                   view->height / 2 - (double)((point->y - view->middle_y) * view->scale_y),
                   point->index};
}

#endif
