#include "space/orient.h"

#include "geom/exact3.h"
#include "space/determinant.h"

/* Four points' coordinates along one axis. Scaling an axis keeps the sign of the orientation, so
 * each may have a factor of its own. */
typedef struct {
    double of[4];
} Column;

enum {
    UNDECIDED = 2
};

int projection_turn(Kernel *kernel, size_t axis, const Point3 *a, const Point3 *b, const Point3 *c)
{
    const Point projections[] = {point3_projection(a, axis), point3_projection(b, axis),
                                 point3_projection(c, axis)};
    return orientation(kernel, &projections[0], &projections[1], &projections[2]);
}

size_t facing_axis(Kernel *kernel, const Point3 *a, const Point3 *b, const Point3 *c)
{
    size_t axis = 0;
    while (axis < NO_AXIS && projection_turn(kernel, axis, a, b, c) == STRAIGHT)
        axis++;
    return axis;
}

static bool is_constant(const Column *column)
{
    const double *of = column->of;
    return (of[0] == of[1]) & (of[0] == of[2]) & (of[0] == of[3]);
}

/* The least e, within the normal range, with |value| < 2^e for all four. */
static int32_t exponent_above(const Column *column)
{
    size_t largest = 0;
    for (size_t i = 0; i < 4; i++)
        largest = size_max(largest, double_to_bits(column->of[i]) >> 52 & 0x7FF);
    return (int32_t)largest - 1022;
}

/* For a normal result. */
static double power_of_two(int32_t exponent)
{
    return double_from_bits((uint64_t)(exponent + 1023) << 52);
}

/* The floating-point filter again. It measures from the last point, which is the better origin when
 * the first is far off, as a cone's apex is. */
static inline __attribute__((always_inline)) int by_last_origin(const Point3 *const points[4],
                                                                const double floors[3])
{
    const Plane3 plane = plane_with_floors(points[3], points[2], points[1], floors);
    const Estimate volume = plane_estimate(&plane, points[0]);
    if (fabs(volume.value) > volume.error)
        return volume.value > 0 ? ABOVE : BELOW;
    return UNDECIDED;
}

/* Brings each axis near to 1 first, so that nothing overflows or underflows. The gap between a
 * subnormal number and its decimal grows with it, and so must the floor. */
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
    return by_last_origin((const Point3 *const[]){&at[0], &at[1], &at[2], &at[3]}, floors);
}

static int by_second_filter(const Point3 *const points[4], const Column columns[3],
                            const int32_t exponents[3])
{
    if (abs(exponents[0]) > 200 || abs(exponents[1]) > 200 || abs(exponents[2]) > 200)
        return by_rescaled_filter(columns, exponents);
    return by_last_origin(points, (const double[]){FILTER_FLOOR, FILTER_FLOOR, FILTER_FLOOR});
}

/* Scales a column to integers of 15 digits or 60 bits, if that is exact, and gives their
 * differences from the first. A decimal that short which rounds to a coordinate is the one that the
 * coordinate stands for. */
static bool short_steps(Model model, const Column *column, int32_t exponent, Int128 steps[3])
{
    const bool decimal = model == MODEL_DECIMAL;
    const int32_t places = decimal ? 14 - log10_of_power_of_two(exponent) : 60 - exponent;
    if (places < 0 || places > 1000)
        return false;
    const double scale = decimal
                             ? power_of_ten(places < EXACT_POWER_LIMIT ? places : EXACT_POWER_LIMIT)
                             : power_of_two(places);
    int64_t whole[4];
    for (size_t i = 0; i < 4; i++) {
        const double value = column->of[i];
        whole[i] = (int64_t)(value * scale + (decimal ? copysign(0.5, value) : 0));
        if ((double)whole[i] / scale != value)
            return false;
    }
    for (size_t i = 0; i < 3; i++)
        steps[i] = whole[i + 1] - whole[0];
    return true;
}

/* The same from the coordinates' digits, unless the integers might pass 10^37 or 2^125. */
static bool long_steps(ExactPool *pool, const Column *column, Int128 steps[3])
{
    Numeral numerals[4];
    int32_t least = INT32_MAX;
    for (size_t i = 0; i < 4; i++) {
        numerals[i] = exact_numeral(pool, column->of[i]);
        if (numerals[i].digits != 0 && numerals[i].exponent < least)
            least = numerals[i].exponent;
    }
    Int128 whole[4];
    for (size_t i = 0; i < 4; i++) {
        const int32_t places = numerals[i].digits == 0 ? 0 : numerals[i].exponent - least;
        if (places > (pool->model == MODEL_DECIMAL ? 20 : 72))
            return false;
        whole[i] = numerals[i].digits * power_of_base(pool->model, places);
    }
    for (size_t i = 0; i < 3; i++)
        steps[i] = whole[i + 1] - whole[0];
    return true;
}

static int by_integers(ExactPool *pool, const Column columns[3], const int32_t exponents[3])
{
    Matrix steps;
    for (size_t axis = 0; axis < 3; axis++)
        if (!short_steps(pool->model, &columns[axis], exponents[axis], steps.at[axis]) &&
            !long_steps(pool, &columns[axis], steps.at[axis]))
            return UNDECIDED;
    int sign = 0;
    return determinant_sign(&steps, &sign) ? sign : UNDECIDED;
}

/* A shorter way to the same, for lattices, where most tests that come this far are ties. */
static int by_lattice(const Column columns[3])
{
    Matrix steps;
    for (size_t axis = 0; axis < 3; axis++) {
        const double *of = columns[axis].of;
        if (!(is_whole(of[0]) && is_whole(of[1]) && is_whole(of[2]) && is_whole(of[3])))
            return UNDECIDED;
        for (size_t i = 0; i < 3; i++)
            steps.at[axis][i] = (int64_t)(of[i + 1] - of[0]);
    }
    int sign = 0;
    return determinant_sign(&steps, &sign) ? sign : UNDECIDED;
}

static int by_gmp(ExactPool *pool, const Point3 *const points[4])
{
    const size_t used = pool->used;
    const Exact3 origin = exact3_of(pool, points[0]);
    Exact3 edges[3];
    for (size_t i = 0; i < 3; i++)
        edges[i] = exact3_from(pool, origin, exact3_of(pool, points[i + 1]));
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
    kernel->exact_tests++;
    if (is_constant(&columns[0]) || is_constant(&columns[1]) || is_constant(&columns[2]))
        return COPLANAR;
    int side = by_lattice(columns);
    if (side != UNDECIDED)
        return side;
    const int32_t exponents[] = {exponent_above(&columns[0]), exponent_above(&columns[1]),
                                 exponent_above(&columns[2])};
    side = by_second_filter(points, columns, exponents);
    if (side == UNDECIDED)
        side = by_integers(&kernel->pool, columns, exponents);
    return side == UNDECIDED ? by_gmp(&kernel->pool, points) : side;
}

int orientation3(Kernel *kernel, const Point3 *a, const Point3 *b, const Point3 *c, const Point3 *p)
{
    const Plane3 plane = plane_through(a, b, c);
    return plane_side(kernel, &plane, p);
}
