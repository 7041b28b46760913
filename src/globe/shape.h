/* A hull as RFC 7946 draws it, with lines that are straight in degrees. */
#ifndef CHULL_GLOBE_SHAPE_H
#define CHULL_GLOBE_SHAPE_H

#include "geom/exact.h"
#include "hull/layers.h"

typedef enum {
    SHAPE_POINT,
    SHAPE_LINES,
    SHAPE_RINGS
} GlobeShapeKind;

/* There are two parts if the hull is cut at 180, or is a line over a pole; otherwise one. A ring is
 * simple and anticlockwise, and does not repeat its first position. */
typedef struct {
    GlobeShapeKind kind;
    Layers parts;
} GlobeShape;

/* For the one or more corners that globe_corners gives. Longitudes are within 180 degrees of 0, and
 * lines stray under 10 m from the edges. The caller frees the parts. */
GlobeShape globe_shape(Model model, const Point *corners, size_t count);

#endif
