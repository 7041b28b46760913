/* Sutherland and Hodgman's (1974) clipping, with great circles for lines. It is in long double, so
 * that its errors are below the rounding of the places themselves. */
#include "globe/intersection.h"

#include <float.h>

#include "globe/geodesic.h"

#define LONG_DEGREE (LONG_PI / 180)

typedef struct {
    long double x, y, z;
} LongVector;

/* A corner of either hull keeps its place as typed. */
typedef struct {
    LongVector at;
    Point place;
} RingCorner;

typedef struct {
    RingCorner *at;
    size_t count, capacity;
} Ring;

static Ring ring_of(Model model, const Cloud *corners)
{
    Ring ring = {0};
    for (size_t i = 0; i < corners->count; i++) {
        const Point place = place_normal(model, &cloud_points(corners)[i]);
        const long double east = place.x * LONG_DEGREE;
        const long double north = place.y * LONG_DEGREE;
        const long double radius = place_is_pole(&place) ? 0 : cosl(north);
        list_add(&ring,
                 (RingCorner){{radius * cosl(east), radius * sinl(east), sinl(north)}, place});
    }
    return ring;
}

static LongVector difference(LongVector a, LongVector b)
{
    return (LongVector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static long double sum_of_parts(LongVector a)
{
    return fabsl(a.x) + fabsl(a.y) + fabsl(a.z);
}

/* The great circle through an edge. */
typedef struct {
    LongVector start, normal;
    long double length;
} GreatCircle;

static GreatCircle circle_through(LongVector a, LongVector b)
{
    const LongVector d = difference(b, a);
    return (GreatCircle){
        a, {a.y * d.z - a.z * d.y, a.z * d.x - a.x * d.z, a.x * d.y - a.y * d.x}, sum_of_parts(d)};
}

/* The determinant of a, b - a and p - a, which is positive inside. With e = LDBL_EPSILON, a part of
 * a corner's vector is within 8e of the truth, mostly from the rounding of its angles, and a part
 * of a difference within 17e. A difference's cofactors sum to at most twice the other's parts, so
 * that costs 34e (|b - a| + |p - a|), and a and the arithmetic add less than as much again. A
 * smaller height is taken for 0, so that a shared corner, meridian or equator makes no sliver. */
static long double height_of(const GreatCircle *circle, LongVector p)
{
    const LongVector d = difference(p, circle->start);
    const long double height =
        circle->normal.x * d.x + circle->normal.y * d.y + circle->normal.z * d.z;
    return fabsl(height) > 68 * LDBL_EPSILON * (circle->length + sum_of_parts(d)) ? height : 0;
}

static RingCorner crossing(LongVector a, long double a_height, LongVector b, long double b_height)
{
    const long double s = fabsl(b_height);
    const long double t = fabsl(a_height);
    const LongVector sum = {s * a.x + t * b.x, s * a.y + t * b.y, s * a.z + t * b.z};
    const long double radius = hypotl(sum.x, sum.y);
    const long double length = hypotl(radius, sum.z);
    return (RingCorner){{sum.x / length, sum.y / length, sum.z / length},
                        {(double)(atan2l(sum.y, sum.x) / LONG_DEGREE),
                         (double)(atan2l(sum.z, radius) / LONG_DEGREE), 0}};
}

/* Leaves `kept` empty if no corner is strictly inside. */
static void clip(const Ring *ring, const GreatCircle *circle, Ring *kept)
{
    const RingCorner *last = &ring->at[ring->count - 1];
    long double last_height = height_of(circle, last->at);
    bool has_inside = false;
    kept->count = 0;
    for (const RingCorner *corner = ring->at; corner < ring->at + ring->count; last = corner++) {
        const long double height = height_of(circle, corner->at);
        if ((height > 0 && last_height < 0) || (height < 0 && last_height > 0))
            list_add(kept, crossing(last->at, last_height, corner->at, height));
        if (height >= 0)
            list_add(kept, *corner);
        has_inside |= height > 0;
        last_height = height;
    }
    kept->count = has_inside ? kept->count : 0;
}

double globe_shared_area(Model model, const Cloud *a, const Cloud *b)
{
    if (a->count < 3 || b->count < 3)
        return 0;
    Ring shared = ring_of(model, a);
    Ring window = ring_of(model, b);
    Ring spare = {0};
    for (size_t i = 0; i < window.count && shared.count > 0; i++) {
        const GreatCircle circle =
            circle_through(window.at[i].at, window.at[(i + 1) % window.count].at);
        /* Skip an edge so short that rounding hides its direction. Its neighbours close the gap. */
        if (circle.length < 4096 * LDBL_EPSILON)
            continue;
        const Ring before = shared;
        clip(&before, &circle, &spare);
        shared = spare;
        spare = before;
    }
    Point *places = memory_new(shared.count, sizeof *places);
    for (size_t i = 0; i < shared.count; i++)
        places[i] = shared.at[i].place;
    const double area = geodesic_area(places, shared.count);
    free(places);
    list_free(&shared);
    list_free(&window);
    list_free(&spare);
    return area;
}
