/* Depth is concave, so the hull of deep points is deep. Those are guessed, and then proved. */
#include "hull/depths.h"

#include "hull/chain.h"
#include "hull/places.h"

enum {
    PLACES_PER_CORNER = 4
};

/* The unit vector to the left of the edge from a to b. */
static Point inward(const Rim *rim, const Point *a, const Point *b)
{
    const double dx = b->x * rim->scale - a->x * rim->scale;
    const double dy = b->y * rim->scale - a->y * rim->scale;
    const double length = sqrt(dx * dx + dy * dy);
    return (Point){-dy / length, dx / length, 0};
}

/* Where a corner's two edges meet when each is moved in by a little more than the distance. */
static Point guess_deep_point(const Rim *rim, size_t position)
{
    const Polygon *polygon = &rim->polygon;
    const Point *corner = polygon_corner(polygon, position + 1);
    const Point first = inward(rim, polygon_corner(polygon, position), corner);
    const Point second = inward(rim, corner, polygon_corner(polygon, position + 2));
    const double depth = rim->distance * 1.0625 + 0x1p-42 / rim->scale;
    const double reach = depth / (1 + first.x * second.x + first.y * second.y);
    return (Point){corner->x + reach * (first.x + second.x),
                   corner->y + reach * (first.y + second.y), position};
}

void depths_build(Depths *depths, Kernel *kernel, const Rim *rim, size_t places)
{
    if (rim->polygon.count < 3 || rim->polygon.count > places / PLACES_PER_CORNER)
        return;
    PointList deep = {0};
    for (size_t i = 0; i < rim->polygon.count; i++) {
        const Point guess = guess_deep_point(rim, i);
        if (isfinite(guess.x) && isfinite(guess.y) &&
            polygon_locate(kernel, &rim->polygon, &guess) == INSIDE &&
            !rim_holds(kernel, rim, &guess))
            list_add(&deep, guess);
    }
    if (deep.count >= 3) {
        chain_ring(kernel, deep.at, places_of(deep.at, deep.count).count, false, &depths->corners);
        depths->polygon = polygon_of(depths->corners.at, depths->corners.count);
        depths->walk = walk_start(&depths->polygon);
    }
    list_free(&deep);
}
