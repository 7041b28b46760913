#include "hull/chain.h"

/* How many places lie on each side of the chord from the first to the last. */
typedef struct {
    size_t below, above;
} Sides;

/* Lays out a closed path in count + 1 slots: out along the places below the chord from the front,
 * and back along those above it at the end. Places on the chord go to the side `level` names. */
static Sides lay_path(Kernel *kernel, const Point *places, size_t count, int level, Point *path)
{
    const Line chord = line_through(&places[0], &places[count - 1]);
    Point *lower = path + 1;
    Point *upper = path + count - 1;
    for (size_t i = 1; i + 1 < count; i++) {
        int side = line_side(kernel, &chord, &places[i]);
        side = side == STRAIGHT ? level : side;
        /* Writing to both is cheaper than a branch that cannot be predicted. */
        *lower = *upper = places[i];
        lower += side == RIGHT;
        upper -= side == LEFT;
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

void chain_ring(Kernel *kernel, const Point *places, size_t count, bool boundary, PointList *ring)
{
    ring->count = 0;
    if (count < 3) {
        list_add_all(ring, places, count);
        return;
    }
    Point *path = list_room(ring, count + 1);
    Sides sides = lay_path(kernel, places, count, STRAIGHT, path);
    /* With nothing on one side, the chord is itself part of the boundary. */
    if (boundary && (sides.below == 0 || sides.above == 0))
        sides = lay_path(kernel, places, count, sides.below == 0 ? RIGHT : LEFT, path);
    const int least = boundary ? STRAIGHT : LEFT;
    ring->count = scan(kernel, path, sides.below + 2, least, path);
    ring->count +=
        scan(kernel, path + count - 1 - sides.above, sides.above + 2, least, path + ring->count);
}
