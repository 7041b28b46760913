/* Double-double arithmetic (Dekker 1971): a number is the sum of two doubles. With u = 2^-53, a sum
 * is off by at most 4u^2 times the sum of its terms' sizes, a product by 8u^2 of itself, and a
 * reciprocal by 24u^2, short of overflow and underflow. */
#ifndef CHULL_GEOM_DOUBLE_DOUBLE_H
#define CHULL_GEOM_DOUBLE_DOUBLE_H

#include <gmp.h>
#include <math.h>
#include <stdbool.h>

typedef struct {
    double high, low;
} DoubleDouble;

/* Exact (Knuth). */
static inline DoubleDouble dd_of_sum(double a, double b)
{
    const double sum = a + b;
    const double from_b = sum - a;
    return (DoubleDouble){sum, (a - (sum - from_b)) + (b - from_b)};
}

/* value / 2^scale, to 4u^2 of itself. The value is used up. */
static inline DoubleDouble dd_of_integer(mpz_ptr value, long scale, mpz_ptr scratch)
{
    /* 512 bits are well within the range of a double. */
    const long excess = (long)mpz_sizeinbase(value, 2) - 512;
    if (excess > 0) {
        mpz_tdiv_q_2exp(value, value, (mp_bitcnt_t)excess);
        scale -= excess;
    }
    const double high = mpz_get_d(value);
    mpz_set_d(scratch, high);
    mpz_sub(value, value, scratch);
    const double unit = ldexp(1, (int)-scale);
    return dd_of_sum(high * unit, mpz_get_d(value) * unit);
}

static inline double upper_half(double a)
{
    const double spread = a * (0x1p27 + 1);
    return spread - (spread - a);
}

static inline DoubleDouble dd_sum(DoubleDouble a, DoubleDouble b)
{
    const DoubleDouble sum = dd_of_sum(a.high, b.high);
    return dd_of_sum(sum.high, sum.low + (a.low + b.low));
}

/* Its low part may be up to 3u of the high one. */
static inline DoubleDouble dd_loose_product(DoubleDouble a, DoubleDouble b)
{
    const double a_upper = upper_half(a.high);
    const double b_upper = upper_half(b.high);
    const double a_lower = a.high - a_upper;
    const double b_lower = b.high - b_upper;
    const double product = a.high * b.high;
    const double lost =
        ((a_upper * b_upper - product) + a_upper * b_lower + a_lower * b_upper) + a_lower * b_lower;
    return (DoubleDouble){product, lost + (a.high * b.low + a.low * b.high)};
}

static inline DoubleDouble dd_product(DoubleDouble a, DoubleDouble b)
{
    const DoubleDouble loose = dd_loose_product(a, b);
    const double high = loose.high + loose.low;
    return (DoubleDouble){high, loose.low - (high - loose.high)};
}

/* a + b c, off by at most 20u^2 (|a| + |b c|). */
static inline DoubleDouble dd_add_product(DoubleDouble a, DoubleDouble b, DoubleDouble c)
{
    return dd_sum(a, dd_loose_product(b, c));
}

static inline DoubleDouble dd_negated(DoubleDouble a)
{
    return (DoubleDouble){-a.high, -a.low};
}

/* These two take one step of Newton's method. */
static inline DoubleDouble dd_reciprocal(DoubleDouble a)
{
    const double guess = 1 / a.high;
    const DoubleDouble one = dd_loose_product(a, (DoubleDouble){guess, 0});
    return dd_of_sum(guess, guess * ((1 - one.high) - one.low));
}

static inline DoubleDouble dd_root(DoubleDouble a)
{
    const double guess = sqrt(a.high);
    const DoubleDouble excess =
        dd_add_product(a, (DoubleDouble){guess, 0}, (DoubleDouble){-guess, 0});
    return dd_of_sum(guess, guess > 0 ? excess.high / (2 * guess) : 0);
}

/* Whether every number within `error` of this one rounds to its high part. Rounding is monotonic,
 * so the two ends decide. */
static inline bool dd_rounds_to_high(DoubleDouble a, double error)
{
    return a.high + (a.low + error) == a.high && a.high + (a.low - error) == a.high;
}

#endif
