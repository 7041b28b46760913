#include "plane/chain.h"

/* How many places lie on each side of the chord from the first to the last. */
typedef struct {
    size_t below, above;
} Sides;

/* Writes a closed path into count + 1 slots. The places below the chord fill it from the front, and
 * those above it from the back. Places on the chord go to the side `on_chord`, if it is one. */
static inline Sides split_by_chord(Kernel *kernel, const Point *places, size_t count, int on_chord,
                                   double error, Point *path)
{
    const Line chord = line_through(&places[0], &places[count - 1]);
    Point *lower = path + 1;
    Point *upper = path + count - 1;
    for (size_t i = 1; i + 1 < count; i++) {
        const double area = line_estimate(&chord, &places[i]).value;
        bool above = area > 0;
        bool below = !above;
        if (!(fabs(area) > error)) {
            const int side = line_side(kernel, &chord, &places[i]);
            above = (side == STRAIGHT ? on_chord : side) == LEFT;
            below = (side == STRAIGHT ? on_chord : side) == RIGHT;
        }
        /* Writing to both is cheaper than a branch that cannot be predicted. */
        *lower = *upper = places[i];
        lower += below;
        upper -= above;
    }
    path[0] = path[count] = chord.a;
    *lower = *upper = chord.b;
    return (Sides){(size_t)(lower - path - 1), (size_t)(path + count - 1 - upper)};
}

/* Copies a monotone path without the points at which it turns less than `least`. `to` may lie at or
 * before `from`. Returns how many are kept, not counting the last. */
static size_t scan(Kernel *kernel, const Point *from, size_t count, int least, Point *to)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const Point next = from[i];
        while (kept > 1 && orientation(kernel, &to[kept - 2], &to[kept - 1], &next) < least)
            kept--;
        to[kept++] = next;
    }
    return kept - 1;
}

/* Drops the clearly reflex points of a monotone path, in passes, while a pass drops many. The scan
 * would too, but with a mispredicted branch for each. Returns how many are left. */
static size_t drop_reflex_points(Kernel *kernel, Point *path, size_t count, double error)
{
    for (size_t before = SIZE_MAX; error < INFINITY && count > 16 && count < before - before / 8;) {
        Point *kept = path + 1;
        double dx = path[1].x - path[0].x;
        double dy = path[1].y - path[0].y;
        for (const Point *point = path + 1; point + 1 < path + count; point++) {
            const double next_dx = point[1].x - point->x;
            const double next_dy = point[1].y - point->y;
            *kept = *point;
            kept += dy * next_dx - dx * next_dy <= error;
            dx = next_dx;
            dy = next_dy;
        }
        *kept++ = path[count - 1];
        kernel->tests += count - 2;
        before = count;
        count = (size_t)(kept - path);
    }
    return count;
}

static inline void find_ring(Kernel *kernel, const Point *places, size_t count, bool boundary,
                             double error, PointList *ring)
{
    /* Stand-ins are in the order of their originals, but may coincide or be sheared. */
    assert(count > 0 && (kernel->originals || places_rise(places, count)));
    ring->count = 0;
    if (count < 3) {
        list_add_all(ring, places, count);
        return;
    }
    Point *path = list_room(ring, count + 1);
    Sides sides = split_by_chord(kernel, places, count, STRAIGHT, error, path);
    /* With nothing on one side, the chord is itself part of the boundary. */
    if (boundary && (sides.below == 0 || sides.above == 0))
        sides = split_by_chord(kernel, places, count, sides.below == 0 ? RIGHT : LEFT, error, path);
    const int least = boundary ? STRAIGHT : LEFT;
    /* The two halves may overlap in one slot. Neither changes it before the scans. */
    Point *back = path + count - 1 - sides.above;
    const size_t lower = drop_reflex_points(kernel, path, sides.below + 2, error);
    const size_t upper = drop_reflex_points(kernel, back, sides.above + 2, error);
    ring->count = scan(kernel, path, lower, least, path);
    ring->count += scan(kernel, back, upper, least, path + ring->count);
}

void chain_ring(Kernel *kernel, const Point *places, size_t count, bool boundary, PointList *ring)
{
    find_ring(kernel, places, count, boundary, INFINITY, ring);
}

void chain_ring_within(Kernel *kernel, const Point *places, size_t count, bool boundary,
                       double error, PointList *ring)
{
    if (error < INFINITY)
        kernel->tests += count;
    find_ring(kernel, places, count, boundary, error, ring);
}
