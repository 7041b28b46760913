#include "geom/total.h"

#include "geom/powers.h"

enum {
    BINS = 64
};

/* The terms of one exponent. Each is below 2^60, so no count of them overflows. */
typedef struct {
    Int128 sum;
    int32_t exponent;
    bool used;
} Bin;

/* Sums terms in 128 bits. A bin is added to `total` when another exponent needs it, or at the
 * end. */
typedef struct {
    ExactPool *pool;
    Exact *total;
    Bin bins[BINS];
} Adder;

static void empty_bin(const Adder *adder, Bin *bin)
{
    if (!bin->used)
        return;
    const size_t used = adder->pool->used;
    const Uint128 size = (Uint128)(bin->sum < 0 ? -bin->sum : bin->sum);
    Exact *term = exact_count(adder->pool, (uint64_t)(size >> 64));
    mpz_mul_2exp(term->integer, term->integer, 64);
    mpz_add_ui(term->integer, term->integer, (uint64_t)size);
    if (bin->sum < 0)
        mpz_neg(term->integer, term->integer);
    term->exponent = bin->exponent;
    exact_add_to(adder->pool, adder->total, term);
    adder->pool->used = used;
}

static void add_to_bin(Adder *adder, Numeral term)
{
    Bin *bin = &adder->bins[(uint32_t)term.exponent % BINS];
    if (!bin->used || bin->exponent != term.exponent) {
        empty_bin(adder, bin);
        *bin = (Bin){.sum = 0, .exponent = term.exponent, .used = true};
    }
    bin->sum += term.digits;
}

const Exact *total_along(ExactPool *pool, const double *records, size_t count, size_t axes,
                         size_t axis)
{
    Adder adder = {pool, .total = exact_count(pool, 0)};
    for (size_t i = 0; i < count; i++)
        add_to_bin(&adder, exact_numeral(pool, records[i * (axes + 1) + axis]));
    for (size_t i = 0; i < BINS; i++)
        empty_bin(&adder, &adder.bins[i]);
    return adder.total;
}

void mean_of(ExactPool *pool, const void *records, size_t count, size_t axes, double *mean)
{
    assert(count > 0);
    for (size_t axis = 0, used = pool->used; axis < axes; axis++, pool->used = used)
        mean[axis] = exact_round(pool, (ExactRatio){total_along(pool, records, count, axes, axis),
                                                    exact_count(pool, count)});
}
