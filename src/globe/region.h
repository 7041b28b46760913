/* Hulls on the globe as regions: where places lie, and which regions meet. */
#ifndef CHULL_GLOBE_REGION_H
#define CHULL_GLOBE_REGION_H

#include "geom/boxes.h"
#include "globe/chart.h"
#include "plane/polygon.h"

typedef struct {
    Chart chart;
    PointList corners; /* as typed */
    PointList images;  /* the polygon's corners */
    Polygon polygon;
} Region;

/* The region within the one or more corners that globe_corners gives. They are copied. */
Region region_new(Model model, const Point *corners, size_t count);
void region_free(Region *region);

/* Sets a box in space that holds the unit vector of each of its places. */
void region_box(const Region *region, double box[6]);

/* The kernels below must have MODEL_BINARY. */

/* For a place anywhere on the globe, in O(log h). */
Location region_locate(Kernel *kernel, const Region *region, const Point *place);

/* Whether the two share a place. They need not fit in one hemisphere together. */
bool regions_meet(Kernel *kernel, const Region *a, const Region *b);

#endif
