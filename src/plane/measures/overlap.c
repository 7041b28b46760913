#include "plane/measures/overlap.h"

static bool pair_meets(Kernel *kernel, const void *shapes, size_t first, size_t second)
{
    const Polygon *polygons = shapes;
    return polygons_meet(kernel, &polygons[first], &polygons[second]);
}

void overlap_find(Kernel *kernel, const Polygon *polygons, size_t count, OverlapVisitor *visit,
                  void *context)
{
    double *boxes = memory_new(4 * count, sizeof *boxes);
    for (size_t i = 0; i < count; i++)
        box_around((const double *)polygons[i].corners, polygons[i].count, 2, boxes + 4 * i);
    boxes_overlap(kernel, &(Boxed){polygons, boxes, count, 2, pair_meets}, visit, context);
    free(boxes);
}
