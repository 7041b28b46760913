#include "geom/predicates.h"

#include "geom/powers.h"

static int direction(double from, double to)
{
    return (to > from) - (to < from);
}

/* The least e with |value| < 2^e for all four; meaningful for normal numbers. */
static int32_t common_exponent(const double values[4])
{
    uint64_t largest = 0;
    for (size_t i = 0; i < 4; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &values[i], sizeof bits);
        bits = bits >> 52 & 0x7FF;
        largest = bits > largest ? bits : largest;
    }
    return (int32_t)largest - 1022;
}

/* Multiplies four coordinates by one power of ten into integers of up to 15 digits. A decimal that
 * short which rounds to the coordinate is the one that the coordinate stands for. */
static bool scale_decimals(const double values[4], int64_t integers[4])
{
    const int32_t places = 14 - log10_of_power_of_two(common_exponent(values));
    if (places < 0)
        return false;
    const double scale = power_of_ten(places < EXACT_POWER_LIMIT ? places : EXACT_POWER_LIMIT);
    bool exact = true;
    for (size_t i = 0; i < 4; i++) {
        integers[i] = (int64_t)(values[i] * scale + copysign(0.5, values[i]));
        exact &= (double)integers[i] / scale == values[i];
    }
    return exact;
}

/* The same with a power of two, into 62 bits. */
static bool scale_binaries(const double values[4], int64_t integers[4])
{
    const int32_t places = 62 - common_exponent(values);
    if (places < 0 || places > 1000)
        return false;
    const double scale = ldexp(1, places);
    bool exact = true;
    for (size_t i = 0; i < 4; i++) {
        integers[i] = (int64_t)(values[i] * scale);
        exact &= (double)integers[i] == values[i] * scale;
    }
    return exact;
}

int cross_sign_exact(Kernel *kernel, const Point *a, const Point *b, const Point *c, const Point *d)
{
    kernel->exact_tests++;
    /* The signs of the two products often settle it, as along an axis. */
    const int first = direction(a->x, b->x) * direction(c->y, d->y);
    const int second = direction(a->y, b->y) * direction(c->x, d->x);
    if (first != second || first == 0)
        return (first > second) - (first < second);
    if (same_place(a, c) && same_place(b, d))
        return STRAIGHT;

    /* Scaling an axis keeps the sign, so each gets its own factor. */
    ExactPool *pool = &kernel->pool;
    const double xs[] = {a->x, b->x, c->x, d->x};
    const double ys[] = {a->y, b->y, c->y, d->y};
    int64_t x[4];
    int64_t y[4];
    if (pool->model == MODEL_DECIMAL ? scale_decimals(xs, x) && scale_decimals(ys, y)
                                     : scale_binaries(xs, x) && scale_binaries(ys, y)) {
        const Int128 left = (Int128)(x[1] - x[0]) * (y[3] - y[2]);
        const Int128 right = (Int128)(y[1] - y[0]) * (x[3] - x[2]);
        return (left > right) - (left < right);
    }

    const size_t used = pool->used;
    const ExactVector ab = exact_vector(pool, a, b);
    const int sign = exact_sign(exact_cross(pool, ab, exact_vector(pool, c, d)));
    pool->used = used;
    return sign;
}

static double product_weight(double x, double x_origin, double y, double y_origin)
{
    const double wx = filter_weight(x, x_origin);
    const double wy = filter_weight(y, y_origin);
    return wx * fabs(y) + wy * (fabs(x) + FILTER_SCALE * wx);
}

int cross_sign(Kernel *kernel, const Point *a, const Point *b, const Point *c, const Point *d)
{
    const Point ab = {b->x - a->x, b->y - a->y, 0};
    const Point cd = {d->x - c->x, d->y - c->y, 0};
    const double cross = ab.x * cd.y - ab.y * cd.x;
    const double weight =
        product_weight(ab.x, a->x, cd.y, c->y) + product_weight(cd.x, c->x, ab.y, a->y);
    kernel->tests++;
    if (fabs(cross) > weight * FILTER_SCALE)
        return cross > 0 ? LEFT : RIGHT;
    return cross_sign_exact(kernel, a, b, c, d);
}

int dot_sign(Kernel *kernel, const Point *a, const Point *b, const Point *c, const Point *d)
{
    /* A quarter turn is exact, and makes the dot product a cross product. */
    const Point turned_c = {-c->y, c->x, 0};
    const Point turned_d = {-d->y, d->x, 0};
    return cross_sign(kernel, a, b, &turned_c, &turned_d);
}
