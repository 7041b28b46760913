#include "space/orient.h"

#include "geom/powers.h"
#include "space/exact3.h"

/* Four points' coordinates along one axis. Scaling an axis keeps the sign of the orientation, so
 * each may have a factor of its own. */
typedef struct {
    double of[4];
} Column;

enum {
    UNDECIDED = 2
};

int shadow_turn(Kernel *kernel, size_t axis, const Point3 *a, const Point3 *b, const Point3 *c)
{
    const Point shadows[] = {point3_shadow(a, axis), point3_shadow(b, axis),
                             point3_shadow(c, axis)};
    return orientation(kernel, &shadows[0], &shadows[1], &shadows[2]);
}

size_t facing_axis(Kernel *kernel, const Point3 *a, const Point3 *b, const Point3 *c)
{
    size_t axis = 0;
    while (axis < NO_AXIS && shadow_turn(kernel, axis, a, b, c) == STRAIGHT)
        axis++;
    return axis;
}

static bool is_constant(const Column *column)
{
    const double *of = column->of;
    return (of[0] == of[1]) & (of[0] == of[2]) & (of[0] == of[3]);
}

/* If an edge runs along an axis, as in a prism's side, this is a question about three shadows. */
static int by_upright_edge(Kernel *kernel, const Point3 *const points[4])
{
    /* Even permutations, which bring each edge to the front. */
    static const uint8_t orders[6][4] = {{0, 1, 2, 3}, {0, 2, 3, 1}, {0, 3, 1, 2},
                                         {1, 2, 0, 3}, {1, 3, 2, 0}, {2, 3, 0, 1}};
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        const Point3 *from = points[orders[i][0]];
        const Point3 *to = points[orders[i][1]];
        const int differences = (from->x != to->x) + (from->y != to->y) + (from->z != to->z);
        if (differences == 0)
            return LEVEL;
        if (differences > 1)
            continue;
        const size_t axis = from->x != to->x ? 0 : from->y != to->y ? 1 : 2;
        const int turn =
            shadow_turn(kernel, axis, from, points[orders[i][2]], points[orders[i][3]]);
        return place3_before(from, to) ? turn : -turn;
    }
    return UNDECIDED;
}

/* The least e, within the normal range, with |value| < 2^e for all four. */
static int32_t exponent_above(const Column *column)
{
    uint64_t bits[4];
    memcpy(bits, column->of, sizeof bits);
    size_t largest = 0;
    for (size_t i = 0; i < 4; i++)
        largest = size_max(largest, bits[i] >> 52 & 0x7FF);
    return (int32_t)largest - 1022;
}

/* For a normal result. */
static double power_of_two(int32_t exponent)
{
    const uint64_t bits = (uint64_t)(exponent + 1023) << 52;
    double power = 0;
    memcpy(&power, &bits, sizeof power);
    return power;
}

/* The filter again, with each axis brought near to 1 so that nothing overflows or underflows. The
 * gap between a subnormal number and its decimal grows with it, and so must the floor. It measures
 * from the last point, which is the better origin when the first is far off, as a cone's apex is.
 */
static int by_rescaled_filter(const Column columns[3], const int32_t exponents[3])
{
    double factors[3];
    double floors[3];
    for (size_t axis = 0; axis < 3; axis++) {
        const int32_t shift = exponents[axis] > 1000 ? -1000 : -exponents[axis];
        factors[axis] = power_of_two(shift);
        floors[axis] = FILTER_FLOOR + (shift > 0 ? power_of_two(shift - 1022) : 0);
    }
    Point3 at[4];
    for (size_t i = 0; i < 4; i++)
        at[i] = (Point3){columns[0].of[i] * factors[0], columns[1].of[i] * factors[1],
                         columns[2].of[i] * factors[2], 0};
    const Plane plane = plane_with_floors(&at[3], &at[2], &at[1], floors);
    const Estimate volume = plane_estimate(&plane, &at[0]);
    if (fabs(volume.value) > volume.error)
        return volume.value > 0 ? ABOVE : BELOW;
    return UNDECIDED;
}

/* Scales a column to integers of 15 digits or 60 bits, if that is exact, and gives their
 * differences from the first. A decimal that short which rounds to a coordinate is the one that the
 * coordinate stands for. */
static bool integer_steps(Model model, const Column *column, int32_t exponent, int64_t steps[3])
{
    const bool decimal = model == MODEL_DECIMAL;
    const int32_t places = decimal ? 14 - log10_of_power_of_two(exponent) : 60 - exponent;
    if (places < 0 || places > 1000)
        return false;
    const double scale = decimal
                             ? power_of_ten(places < EXACT_POWER_LIMIT ? places : EXACT_POWER_LIMIT)
                             : power_of_two(places);
    int64_t whole[4];
    bool exact = true;
    for (size_t i = 0; i < 4; i++) {
        const double value = column->of[i];
        whole[i] = (int64_t)(value * scale + (decimal ? copysign(0.5, value) : 0));
        exact &= (double)whole[i] / scale == value;
    }
    for (size_t i = 0; i < 3; i++)
        steps[i] = whole[i + 1] - whole[0];
    return exact;
}

/* Steps have 61 bits and minors 123, so the sum is kept as high x 2^64 + low. */
static int by_integers(Model model, const Column columns[3], const int32_t exponents[3])
{
    int64_t steps[3][3];
    for (size_t axis = 0; axis < 3; axis++)
        if (!integer_steps(model, &columns[axis], exponents[axis], steps[axis]))
            return UNDECIDED;
    Int128 high = 0;
    Int128 low = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        const int64_t *y = steps[(axis + 1) % 3];
        const int64_t *z = steps[(axis + 2) % 3];
        const Int128 minor = (Int128)y[0] * z[1] - (Int128)z[0] * y[1];
        high += (minor >> 64) * steps[axis][2];
        low += (Int128)(uint64_t)minor * steps[axis][2];
    }
    high += low >> 64;
    return high < 0 ? BELOW : high > 0 || (uint64_t)low != 0;
}

static int by_gmp(ExactPool *pool, const Point3 *const points[4])
{
    const size_t used = pool->used;
    const Exact3 origin = exact3_of(pool, points[0]);
    Exact3 edges[3];
    for (size_t i = 0; i < 3; i++)
        edges[i] = exact3_from(pool, origin, points[i + 1]);
    const int sign = exact_sign(exact3_dot(pool, exact3_cross(pool, edges[0], edges[1]), edges[2]));
    pool->used = used;
    return sign;
}

int orientation3_exact(Kernel *kernel, const Point3 *a, const Point3 *b, const Point3 *c,
                       const Point3 *p)
{
    const Point3 *const points[] = {a, b, c, p};
    const Column columns[] = {
        {{a->x, b->x, c->x, p->x}}, {{a->y, b->y, c->y, p->y}}, {{a->z, b->z, c->z, p->z}}};
    const uint64_t tests = kernel->tests;
    const uint64_t exact_tests = kernel->exact_tests;
    const bool upright =
        is_constant(&columns[0]) || is_constant(&columns[1]) || is_constant(&columns[2]);
    int side = upright ? LEVEL : by_upright_edge(kernel, points);
    /* Whatever was asked of the shadows, this is one test. */
    kernel->tests = tests;
    kernel->exact_tests = exact_tests + 1;
    if (side != UNDECIDED)
        return side;

    int32_t exponents[3];
    for (size_t axis = 0; axis < 3; axis++)
        exponents[axis] = exponent_above(&columns[axis]);
    side = by_rescaled_filter(columns, exponents);
    if (side == UNDECIDED)
        side = by_integers(kernel->pool.model, columns, exponents);
    return side == UNDECIDED ? by_gmp(&kernel->pool, points) : side;
}

int orientation3(Kernel *kernel, const Point3 *a, const Point3 *b, const Point3 *c, const Point3 *p)
{
    const Plane plane = plane_through(a, b, c);
    return plane_side(kernel, &plane, p);
}
