#include "output/summary.h"

#include "geom/measures/measures.h"

const char *const measure_names[MEASURE_COUNT] = {"area",       "perimeter", "centroid_x",
                                                  "centroid_y", "diameter",  "width"};

Summary summarise(Printer *printer, const Hull *hull)
{
    const Polygon polygon = hull_polygon(printer, hull);
    const Measures m = measure_polygon(&printer->kernel, &polygon);
    return (Summary){hull->answer->population - layer_start(&hull->answer->layers, hull->layer),
                     {m.area, m.perimeter, m.centroid_x, m.centroid_y, m.diameter, m.width}};
}
