/* Here u = 2^-53. Terms and coordinates are 0 or within a factor of 2^400 of 1, so no product
 * overflows, and no part of one underflows. */
#include "side/height.h"

#include "geom/mixture.h"
#include "geom/typed_value.h"

enum {
    MOST_EXPONENT = 400,
    QUOTIENT_BITS = 128
};

/* The quotient has 128 bits or more, so the term is off by less than 5u^2 of itself. */
DoubleDouble height_term(mpz_srcptr above, mpz_srcptr below)
{
    if (mpz_sgn(above) == 0)
        return (DoubleDouble){0, 0};
    const int64_t exponent = (int64_t)mpz_sizeinbase(above, 2) - (int64_t)mpz_sizeinbase(below, 2);
    if (llabs(exponent) >= MOST_EXPONENT)
        return (DoubleDouble){NAN, NAN};
    mpz_t quotient;
    mpz_t scratch;
    mpz_inits(quotient, scratch, NULL);
    mpz_mul_2exp(quotient, above, MOST_EXPONENT + QUOTIENT_BITS);
    mpz_tdiv_q(quotient, quotient, below);
    const DoubleDouble term = dd_of_integer(quotient, MOST_EXPONENT + QUOTIENT_BITS, scratch);
    mpz_clears(quotient, scratch, NULL);
    return term;
}

/* Each product is off by at most 3u: from the term, the coordinate and its own rounding. The n sums
 * add n u times S, the sum of the products' sizes. The bound is twice (n + 3) u S. */
bool height_is_positive(const Height *height, const double *at)
{
    double sum = height->terms[0].high;
    double sizes = fabs(sum);
    bool in_range = true;
    for (size_t k = 0; k < height->count; k++) {
        const double product = height->terms[k + 1].high * at[height->axes[k]];
        in_range &= is_moderate(at[height->axes[k]]);
        sum += product;
        sizes += fabs(product);
    }
    return in_range && sum > (double)(height->count + 3) * 0x1p-52 * sizes;
}

/* The factors' errors come to 17u^2 S, and each of the n steps adds at most 20u^2 S. The bound is
 * 32 (n + 2) u^2 S, which leaves room for the rounding of the test. */
bool height_round(const Height *height, const double *at, const DoubleDouble *shares,
                  double *nearest)
{
    DoubleDouble sum = height->terms[0];
    double sizes = fabs(sum.high);
    for (size_t k = 0; k < height->count; k++) {
        const double value = at[height->axes[k]];
        if (!is_moderate(value))
            return false;
        sum = dd_add_product(sum, height->terms[k + 1],
                             shares && k + 1 < height->count
                                 ? shares[height->axes[k]]
                                 : dd_of_coordinate(height->model, value));
        sizes += fabs(height->terms[k + 1].high * value);
    }
    const double error = (double)(height->count + 2) * 0x1p-101 + (shares ? SHARE_ERROR : 0);
    *nearest = sum.high;
    return sum.high != 0 && dd_rounds_to_high(sum, error * sizes);
}
