#include "side/chain.h"

void chain_find(const Cloud *ring, Side side, bool *is_on, Cloud *chain)
{
    const Point *corners = cloud_points(ring);
    const size_t count = ring->count;
    const size_t step = side == LOWER_SIDE ? 1 : count - 1;
    /* An upright edge on the left comes last in the ring. */
    size_t at = side == UPPER_SIDE && corners[count - 1].x == corners[0].x ? count - 1 : 0;
    for (;;) {
        is_on[at] = true;
        cloud_add(chain, &corners[at]);
        const size_t next = at + step < count ? at + step : at + step - count;
        if (corners[next].x <= corners[at].x)
            return;
        at = next;
    }
}

/* The last corner that is not to the right of x. */
static const Point *corner_before(const Cloud *chain, double x)
{
    const Point *first = cloud_points(chain);
    for (size_t count = chain->count; count > 1; count -= count / 2)
        first += first[count / 2].x <= x ? count / 2 : 0;
    return first;
}

bool chain_holds(Kernel *kernel, const Cloud *chain, const Point *point)
{
    const Point *left = corner_before(chain, point->x);
    return left->x == point->x ? left->y == point->y
                               : orientation(kernel, left, left + 1, point) == STRAIGHT;
}

Gap chain_gap(ExactPool *pool, const Cloud *chain, Side side, const Point *point)
{
    const Point *left = corner_before(chain, point->x);
    if (same_place(left, point))
        return (Gap){0, .is_zero = true};
    const size_t used = pool->used;
    const ExactVector offset = exact_vector(pool, left, point);
    ExactRatio rise = {offset.y, exact_count(pool, 1)};
    if (left->x != point->x) {
        const ExactVector edge = exact_vector(pool, left, left + 1);
        rise = (ExactRatio){exact_cross(pool, edge, offset), edge.x};
    }
    const Gap gap = {side_height(side, exact_round(pool, rise)), exact_sign(rise.above) == 0};
    pool->used = used;
    return gap;
}
