#include "geom/predicates.h"

static int direction(double from, double to)
{
    return (to > from) - (to < from);
}

static inline bool is_on_lattice(const Point *point)
{
    return is_whole(point->x) && is_whole(point->y);
}

static int whole_cross_sign(const Point *a, const Point *b, const Point *c, const Point *d)
{
    const Int128 left = (Int128)(int64_t)(b->x - a->x) * (int64_t)(d->y - c->y);
    const Int128 right = (Int128)(int64_t)(b->y - a->y) * (int64_t)(d->x - c->x);
    return (left > right) - (left < right);
}

/* The second filter compares the sizes of the two products, with exponents kept apart so that
 * nothing overflows or underflows.
 *
 * A difference X = b - a is within 2u (|X| + |a|) + 2^-1074 of the true one, as in the first
 * filter. It is used only if it is finite, normal and at least 2^-31 |a|, so that it is off by
 * less than 2^-20.9 of itself. The ratio of the two products is then off by less than 2^-18.8. A
 * key is a product's exponent followed by 50 bits of its fraction, so a step of the key is a factor
 * of at least 1 + 2^-51, and keys over 2^33 apart have a ratio above 1 + 2^-18. */
#define KEY_MARGIN (INT64_C(1) << 33)
#define FRACTION_BITS ((UINT64_C(1) << 52) - 1)
#define BITS_OF_ONE (UINT64_C(1023) << 52)

static inline uint64_t size_bits(double value)
{
    return double_to_bits(value) << 1 >> 1;
}

static inline bool is_reliable(double from, double to)
{
    const uint64_t exponent = size_bits(to - from) >> 52;
    return (exponent - 1 < 2046) & (exponent + 30 >= size_bits(from) >> 52);
}

static inline double significand_of(double value)
{
    return double_from_bits((size_bits(value) & FRACTION_BITS) | BITS_OF_ONE);
}

static inline int64_t product_key(double x, double y)
{
    const uint64_t exponents = (size_bits(x) >> 52) + (size_bits(y) >> 52);
    return (int64_t)((exponents << 50) + (size_bits(significand_of(x) * significand_of(y)) >> 2));
}

/* The sign of |ab.x cd.y| - |ab.y cd.x|, or 0 if in doubt. */
static inline int larger_product(const Point *a, const Point *b, const Point *c, const Point *d)
{
    const int64_t excess =
        product_key(b->x - a->x, d->y - c->y) - product_key(b->y - a->y, d->x - c->x);
    if (llabs(excess) <= KEY_MARGIN || !is_reliable(a->x, b->x) || !is_reliable(a->y, b->y) ||
        !is_reliable(c->x, d->x) || !is_reliable(c->y, d->y))
        return 0;
    return excess > 0 ? 1 : -1;
}

static inline int sign_by_products(Kernel *kernel, const Point *a, const Point *b, const Point *c,
                                   const Point *d)
{
    /* The signs of the two products often settle it. */
    const int first = direction(a->x, b->x) * direction(c->y, d->y);
    const int second = direction(a->y, b->y) * direction(c->x, d->x);
    if (first != second || first == 0)
        return (first > second) - (first < second);
    const int larger = larger_product(a, b, c, d);
    if (larger != 0)
        return first * larger;
    return digits_cross_sign(&kernel->spellings, kernel->pool.model, a, b, c, d);
}

int cross_sign_exact(Kernel *kernel, const Point *a, const Point *b, const Point *c, const Point *d)
{
    kernel->exact_tests++;
    if (kernel->originals) {
        a = &kernel->originals[a->index];
        b = &kernel->originals[b->index];
        c = &kernel->originals[c->index];
        d = &kernel->originals[d->index];
    }
    if ((a->x == b->x && c->x == d->x) || (a->y == b->y && c->y == d->y))
        return STRAIGHT;
    if (is_on_lattice(a) && is_on_lattice(b) && is_on_lattice(c) && is_on_lattice(d))
        return whole_cross_sign(a, b, c, d);
    if (a != c)
        return sign_by_products(kernel, a, b, c, d);
    /* Any two sides of a triangle will do. Those at its middle corner cancel least. */
    const Point *corners[] = {d, a, b, d, a};
    const bool rises[] = {a->x < b->x, b->x < d->x, d->x < a->x};
    const Point **path =
        corners + (rises[0] == rises[1]) + 2 * (rises[0] != rises[1] && rises[1] == rises[2]);
    return sign_by_products(kernel, path[0], path[1], path[1], path[2]);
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
        return (cross > 0) - (cross < 0);
    return cross_sign_exact(kernel, a, b, c, d);
}

int dot_sign(Kernel *kernel, const Point *a, const Point *b, const Point *c, const Point *d)
{
    /* A quarter turn is exact, and makes the dot product a cross product. */
    const Point turned_c = {-c->y, c->x, 0};
    const Point turned_d = {-d->y, d->x, 0};
    return cross_sign(kernel, a, b, &turned_c, &turned_d);
}
