/* Turns the plane's listing of a chart's images back into places as they were typed. */
#ifndef CHULL_GLOBE_LISTING_H
#define CHULL_GLOBE_LISTING_H

#include "globe/chart.h"
#include "hull/layers.h"

/* Gives each image the coordinates of the place with its index. Indices must be distinct. */
void globe_restore_points(const Point *places, size_t count, Cloud *images);

/* The same for layers of images. Each is also turned to start at its westernmost place, the
 * southernmost of those; or, if it holds a pole or touches one, at its lowest index. A layer on one
 * line still runs from end to end, and copies stay together in order of index. */
void globe_restore_layers(Model model, const Point *places, size_t count, Layers *layers);

/* The corners of a restored layer, each once, in its order. `boundary` is that of its Listing. */
PointList globe_corners(Model model, const Point *layer, size_t size, bool boundary);

#endif
