/* Sutherland and Hodgman's (1974) clipping, with great circles for lines. It is in long double, so
 * that its errors are below the rounding of the places themselves. Each circle is held only against
 * the corners near the one that is farthest outside, which moves round the ring as circles turn. */
#include <float.h>

#include "globe/measures.h"

/* In radians. Rounding puts no corner nearly so far from where a truly convex ring has it. */
#define MOST_DENT 0x1p-44L

typedef struct {
    long double x, y, z;
} LongVector;

/* A corner of either hull keeps its place as typed. */
typedef struct {
    LongVector at;
    Point place;
    size_t beside[2]; /* the corners before and after it */
} RingCorner;

typedef struct {
    LIST_OF(RingCorner) all; /* with the corners that have been cut off */
    size_t first, size;      /* of those that are left */
    size_t low; /* the corner that was lowest for the last circle, or is next to the cut */
} Ring;

static Ring ring_of(Model model, const Cloud *corners)
{
    Ring ring = {.size = corners->count};
    for (size_t i = 0; i < corners->count; i++) {
        const Point place = place_normal(model, &cloud_points(corners)[i]);
        const long double east = place.x * LONG_DEGREE;
        const long double north = place.y * LONG_DEGREE;
        const long double radius = place_is_pole(&place) ? 0 : cosl(north);
        list_add(&ring.all, (RingCorner){{radius * cosl(east), radius * sinl(east), sinl(north)},
                                         place,
                                         {(i + ring.size - 1) % ring.size, (i + 1) % ring.size}});
    }
    return ring;
}

static LongVector difference(LongVector a, LongVector b)
{
    return (LongVector){a.x - b.x, a.y - b.y, a.z - b.z};
}

static long double dot(LongVector a, LongVector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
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
    const long double height = dot(circle->normal, d);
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
                        .place = {(double)(atan2l(sum.y, sum.x) / LONG_DEGREE),
                                  (double)(atan2l(sum.z, radius) / LONG_DEGREE), 0}};
}

/* The middle of a hemisphere that holds the ring, or zero if rounding hides it. No edge's normal
 * points away from any corner, so their sum does not. */
static LongVector middle_of(const Ring *ring)
{
    LongVector sum = {0};
    for (const RingCorner *corner = ring->all.at; corner < ring->all.at + ring->all.count; corner++)
        sum =
            difference(sum, circle_through(ring->all.at[corner->beside[0]].at, corner->at).normal);
    const long double size = -sum_of_parts(sum);
    const LongVector middle = {sum.x / size, sum.y / size, sum.z / size};
    for (size_t i = 0; i < ring->all.count; i++)
        if (!(dot(middle, ring->all.at[i].at) > 4 * MOST_DENT))
            return (LongVector){0};
    return middle;
}

/* Consecutive corners of a ring. */
typedef struct {
    size_t ends[2], size;
} RingSpan;

/* The corners beyond the stretch are strictly inside the circle, and so are its ends unless it is
 * the whole ring. Seen from the centre on the plane that touches the globe at `middle`, the ring is
 * a convex polygon, whose heights have one valley. So each end goes on until it has clearly risen.
 */
static RingSpan stretch_to_clip(Ring *ring, LongVector middle, const GreatCircle *circle)
{
    RingSpan stretch = {{ring->low, ring->low}, 1};
    long double lowest = INFINITY;
    for (size_t way = 0; way < 2; way++) {
        for (size_t *end = &stretch.ends[way]; stretch.size < ring->size; stretch.size++) {
            const RingCorner *corner = &ring->all.at[*end];
            const long double depth = dot(middle, corner->at);
            if (depth > 0) {
                const long double height = height_of(circle, corner->at) / depth;
                const long double doubt = MOST_DENT * (circle->length + fabsl(height)) / depth;
                if (height - doubt > lowest && height > doubt)
                    break;
                if (height + doubt < lowest) {
                    lowest = height + doubt;
                    ring->low = *end;
                }
            }
            *end = corner->beside[way];
        }
    }
    return stretch;
}

static void join(Ring *ring, size_t before, size_t after)
{
    ring->all.at[before].beside[1] = after;
    ring->all.at[after].beside[0] = before;
}

/* Leaves the ring empty if no corner is strictly inside. */
static void clip(Ring *ring, const GreatCircle *circle, RingSpan stretch)
{
    size_t id = stretch.size == ring->size ? ring->first : stretch.ends[0];
    LongVector last = ring->all.at[ring->all.at[id].beside[0]].at;
    long double last_height = height_of(circle, last);
    bool has_inside = false;
    for (size_t i = 0; i < stretch.size; i++) {
        const RingCorner corner = ring->all.at[id];
        const long double height = height_of(circle, corner.at);
        if ((height > 0 && last_height < 0) || (height < 0 && last_height > 0)) {
            const size_t added = ring->all.count;
            list_add(&ring->all, crossing(last, last_height, corner.at, height));
            join(ring, corner.beside[0], added);
            join(ring, added, id);
            ring->first = ring->first == id ? added : ring->first;
            ring->size++;
        }
        if (height < 0) {
            join(ring, ring->all.at[id].beside[0], corner.beside[1]);
            ring->first = ring->first == id ? corner.beside[1] : ring->first;
            ring->low = ring->low == id ? corner.beside[1] : ring->low;
            ring->size--;
        }
        has_inside |= height > 0;
        last = corner.at;
        last_height = height;
        id = corner.beside[1];
    }
    ring->size = has_inside ? ring->size : 0;
}

double globe_shared_area(Model model, const Cloud *a, const Cloud *b)
{
    if (a->count < 3 || b->count < 3)
        return 0;
    Ring shared = ring_of(model, a);
    Ring window = ring_of(model, b);
    const LongVector middle = middle_of(&shared);
    for (size_t i = 0; i < window.all.count && shared.size > 0; i++) {
        const GreatCircle circle =
            circle_through(window.all.at[i].at, window.all.at[(i + 1) % window.all.count].at);
        /* Skip an edge so short that rounding hides its direction. Its neighbours close the gap. */
        if (circle.length >= 4096 * LDBL_EPSILON)
            clip(&shared, &circle, stretch_to_clip(&shared, middle, &circle));
    }
    Point *places = memory_new(shared.size, sizeof *places);
    for (size_t i = 0, id = shared.first; i < shared.size; i++, id = shared.all.at[id].beside[1])
        places[i] = shared.all.at[id].place;
    const double area = geodesic_area(places, shared.size);
    free(places);
    list_free(&shared.all);
    list_free(&window.all);
    return area;
}
