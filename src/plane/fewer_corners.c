/* Bell's method, stopped early: of the triangles that could be raised on the edges so far, the
 * largest comes first. Rounding affects only that order. */
#include "plane/tolerance.h"

#include "base/heap.h"
#include "plane/polygon_view.h"

typedef struct {
    Kernel *kernel;
    PolygonView view;
    double half_width, half_height;
    LIST_OF(Arc) arcs;
    Heap queue;
} Growth;

/* In units of the bounding box, in which no product overflows or underflows. */
static Point offset(const Growth *growth, size_t from, size_t to)
{
    const Point *a = growth->view.corner(&growth->view, from);
    const Point *b = growth->view.corner(&growth->view, to);
    return (Point){(b->x / 2 - a->x / 2) / growth->half_width,
                   (b->y / 2 - a->y / 2) / growth->half_height, 0};
}

static void offer_arc(Growth *growth, size_t from, size_t to)
{
    if (to - from < 2)
        return;
    Arc arc = {.from = from, .to = to};
    polygon_view_try_arcs(growth->kernel, &growth->view, 0, &arc, 1);
    const Point side = offset(growth, from, arc.farthest);
    const Point base = offset(growth, from, to);
    heap_push(&growth->queue, (HeapEntry){side.x * base.y - side.y * base.x, growth->arcs.count});
    list_add(&growth->arcs, arc);
}

void fewer_corners(Kernel *kernel, const Polygon *hull, size_t most, PointList *ring)
{
    assert(most >= 2 && most < hull->count);
    const Bounds box = bounds_of(hull->corners, hull->count);
    Growth growth = {kernel, polygon_view_of(hull),
                     .half_width = fmax(box.right / 2 - box.left / 2, 0x1p-1022),
                     .half_height = fmax(box.top / 2 - box.bottom / 2, 0x1p-1022)};
    bool *kept = memory_zeroed(hull->count, sizeof *kept);
    kept[0] = kept[hull->turn] = true;
    offer_arc(&growth, 0, hull->turn);
    offer_arc(&growth, hull->turn, hull->count);
    for (size_t count = 2; count < most && growth.queue.count > 0; count++) {
        const Arc arc = growth.arcs.at[heap_pop(&growth.queue).item];
        kept[arc.farthest] = true;
        offer_arc(&growth, arc.from, arc.farthest);
        offer_arc(&growth, arc.farthest, arc.to);
    }
    ring->count = 0;
    for (size_t i = 0; i < hull->count; i++)
        if (kept[i])
            list_add(ring, hull->corners[i]);
    free(kept);
    list_free(&growth.arcs);
    list_free(&growth.queue);
}
