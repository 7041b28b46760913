/* Corners that are found without the hull: the point that is farthest in a direction, or the
 * smallest of those that tie, is one. A tree of boxes spares most points the comparison. */
#include "geom/exact3.h"
#include "space/order.h"
#include "space/simplify/selection.h"

enum {
    LEAF_SIZE = 32
};

typedef struct {
    Kernel *kernel;
    Point3List points; /* near ones together */
    Bounds3 *boxes;    /* of runs of them: box n has the halves 2n and 2n + 1 */
    double error;      /* of the difference of two heights */
    Vector direction;
    const Point3 *best;
    double height; /* the best's */
} Support;

static void bound_run(Support *support, size_t number, size_t from, size_t to)
{
    Bounds3 *boxes = support->boxes;
    if (to - from <= LEAF_SIZE) {
        boxes[number] = bounds3_of(support->points.at + from, to - from);
        return;
    }
    bound_run(support, 2 * number, from, (from + to) / 2);
    bound_run(support, 2 * number + 1, (from + to) / 2, to);
    const Bounds3 *second = &boxes[2 * number + 1];
    boxes[number] = boxes[2 * number];
    bounds3_add(&boxes[number], &(Point3){second->low[0], second->low[1], second->low[2], 0});
    bounds3_add(&boxes[number], &(Point3){second->high[0], second->high[1], second->high[2], 0});
}

static double box_height(const Bounds3 *box, Vector direction)
{
    return vector_dot(direction, (Vector){direction.x > 0 ? box->high[0] : box->low[0],
                                          direction.y > 0 ? box->high[1] : box->low[1],
                                          direction.z > 0 ? box->high[2] : box->low[2]});
}

static bool wins_exactly(const Support *support, const Point3 *point)
{
    if (same_place3(point, support->best))
        return point->index < support->best->index;
    ExactPool *pool = &support->kernel->pool;
    const size_t start = pool->used;
    const Point3 direction = {support->direction.x, support->direction.y, support->direction.z, 0};
    const Exact3 step = exact3_from(pool, exact3_of(pool, support->best), exact3_of(pool, point));
    const int rise = exact_sign(exact3_dot(pool, exact3_of(pool, &direction), step));
    pool->used = start;
    return rise != 0 ? rise > 0 : place3_before(point, support->best);
}

static void search_leaf(Support *support, const Point3 *points, size_t count)
{
    const Vector direction = support->direction;
    double least = support->height - support->error;
    for (const Point3 *point = points; point < points + count; point++) {
        const double height = vector_dot(direction, vector_of(point, 1));
        if (height >= least &&
            (height > support->height + support->error || wins_exactly(support, point))) {
            support->best = point;
            support->height = height;
            least = height - support->error;
        }
    }
}

/* Branch and bound, the higher half first. */
static void search_run(Support *support, size_t number, size_t from, size_t to)
{
    if (to - from <= LEAF_SIZE) {
        search_leaf(support, support->points.at + from, to - from);
        return;
    }
    const size_t ends[] = {from, (from + to) / 2, to};
    const double heights[] = {box_height(&support->boxes[2 * number], support->direction),
                              box_height(&support->boxes[2 * number + 1], support->direction)};
    for (size_t i = 0, half = heights[1] > heights[0]; i < 2; i++, half = 1 - half)
        if (heights[half] - support->height >= -support->error)
            search_run(support, 2 * number + half, ends[half], ends[half + 1]);
}

/* Roberts's low-discrepancy sequence fills the unit square, which Marsaglia's map takes from the
 * disc in it to the sphere. It needs no sines, so it is the same on every machine. The length is
 * 1/4, so that no height or difference of heights overflows. */
static Point3 next_direction(uint32_t state[2])
{
    for (;;) {
        state[0] += 0xc13fa9a9U;
        state[1] += 0x91e10da5U;
        const double s = state[0] * 0x1p-31 - 1;
        const double t = state[1] * 0x1p-31 - 1;
        const double square = s * s + t * t;
        if (square < 1)
            return (Point3){s * sqrt(1 - square) / 2, t * sqrt(1 - square) / 2, 0.25 - square / 2,
                            0};
    }
}

Point3List extreme_points(Kernel *kernel, const Point3 *points, size_t count, size_t directions)
{
    size_t leaves = 1;
    while (leaves * LEAF_SIZE < count)
        leaves *= 2;
    Support support = {kernel, list_copy(Point3List, points, count),
                       .boxes = memory_new(2 * leaves, sizeof(Bounds3))};
    sort_by_nearness(support.points.at, count);
    bound_run(&support, 1, 0, count);
    /* Let u = 2^-53, and let m bound a coordinate. Its term in a height is at most m / 4, and takes
     * half an ulp from each factor and three roundings: 5um / 4. Two heights and their difference
     * come to 3um for each axis. This allows 8um, and the first term covers underflow. */
    support.error = 0x1p-1060;
    for (size_t axis = 0; axis < 3; axis++)
        support.error += 0x1p-50 * fmax(-support.boxes[1].low[axis], support.boxes[1].high[axis]);
    /* Each direction gives way to its point. In this order a search starts from a good guess. */
    Point3List extremes = {0};
    uint32_t state[2] = {0};
    while (extremes.count < directions)
        list_add(&extremes, next_direction(state));
    sort_by_nearness(extremes.at, directions);
    support.best = support.points.at;
    for (size_t i = 0; i < directions; i++) {
        support.direction = vector_of(&extremes.at[i], 1);
        support.height = vector_dot(support.direction, vector_of(support.best, 1));
        search_run(&support, 1, 0, count);
        extremes.at[i] = *support.best;
    }
    free(support.boxes);
    list_free(&support.points);
    return extremes;
}
