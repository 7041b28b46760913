#include "plane/strip_filter.h"

/* The part of a vertical line that is proved to be inside. */
typedef struct {
    double bottom, top;
} Span;

/* A y at this x that is just to the inner side of the edge, or else the infinite `fallback`. */
static double inner_height(Kernel *kernel, const Line *edge, double x, double fallback)
{
    const double nudge = fabs(edge->dy) * 0x1p-20 + fabs(edge->a.y) * 0x1p-48 + 0x1p-1072;
    const double height = edge->a.y + (x - edge->a.x) / edge->dx * edge->dy;
    const Point probe = {x, height + copysign(nudge, fallback), 0};
    return isfinite(probe.y) && line_side(kernel, edge, &probe) == LEFT ? probe.y : fallback;
}

/* Successive calls on one walk must not go back in x. */
static Span inner_span(Kernel *kernel, PolygonWalk *walk, double x)
{
    const Polygon *polygon = walk->polygon;
    if (!(x > polygon->corners[0].x && x < polygon->corners[polygon->turn].x))
        return (Span){INFINITY, -INFINITY};
    walk_to(walk, &(Point){x, 0, 0});
    return (Span){inner_height(kernel, &walk->lower, x, INFINITY),
                  inner_height(kernel, &walk->upper, x, -INFINITY)};
}

/* A number above side + margin, despite rounding and under either model. */
static double moved_in(double side, double margin)
{
    return margin == 0 ? side : side + margin + (fabs(side) + margin + 0x1p-1000) * 0x1p-50;
}

static double larger(double a, double b)
{
    return a > b ? a : b;
}

/* The largest box that spans from one strip to the strip as far from the other end. */
static Box widest_core(const Box *boxes, size_t count)
{
    Box core = {0};
    double largest = 0;
    for (const Box *a = boxes, *b = boxes + count - 1; a < b; a++, b--) {
        const Box both = {a->left, larger(a->bottom, b->bottom), b->minus_right,
                          larger(a->minus_top, b->minus_top)};
        const double height = -both.minus_top - both.bottom;
        if (height * (double)(b - a) > largest && a->left < -a->minus_right &&
            b->left < -b->minus_right) {
            largest = height * (double)(b - a);
            core = both;
        }
    }
    return core;
}

void strip_filter_build(StripFilter *filter, Kernel *kernel, const Polygon *polygon, size_t count,
                        double margin)
{
    const double origin = polygon->corners[0].x;
    const double width = (polygon->corners[polygon->turn].x - origin) / (double)count;
    if (count < 3 || polygon->count < 3 || !isnormal(width)) {
        strip_filter_free(filter);
        return;
    }
    Box *boxes = memory_resize(filter->boxes, count, sizeof *boxes);
    *filter = (StripFilter){{0}, boxes, origin, 1 / width, (double)(count - 1), -1};
    /* Boxes overlap a little, so that a point on the line between two is held too. */
    const double overlap = width / 256 + margin;
    PolygonWalk left_walk = walk_start(polygon);
    PolygonWalk right_walk = left_walk;
    for (size_t i = 0; i < count; i++) {
        const double left = origin + (double)i * width - overlap;
        const double right = origin + (double)(i + 1) * width + overlap;
        const Span a = inner_span(kernel, &left_walk, left);
        const Span b = inner_span(kernel, &right_walk, right);
        /* By convexity a box is inside when its four corners are. */
        filter->boxes[i] =
            (Box){moved_in(left, margin), moved_in(larger(a.bottom, b.bottom), margin),
                  moved_in(-right, margin), moved_in(larger(-a.top, -b.top), margin)};
    }
    filter->core = widest_core(filter->boxes, count);
}
