#include "plane/measures/overlap.h"

typedef struct {
    Kernel *kernel;
    const Polygon *polygons;
    OverlapVisitor *visit;
    void *context;
} PairSearch;

static void visit_if_meeting(void *context, size_t first, size_t second)
{
    const PairSearch *search = context;
    if (polygons_meet(search->kernel, &search->polygons[first], &search->polygons[second]))
        search->visit(search->context, first, second);
}

void overlap_find(Kernel *kernel, const Polygon *polygons, size_t count, OverlapVisitor *visit,
                  void *context)
{
    double *boxes = memory_new(4 * count, sizeof *boxes);
    for (size_t i = 0; i < count; i++)
        box_around((const double *)polygons[i].corners, polygons[i].count, 2, boxes + 4 * i);
    boxes_overlap(boxes, count, 2, visit_if_meeting,
                  &(PairSearch){kernel, polygons, visit, context});
    free(boxes);
}
