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
    double scale;       /* a power of ten that keeps terms within 15 digits, or 0 if none does */
    Bin short_decimals; /* the terms that `scale` makes whole */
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

/* A decimal of up to 15 digits that rounds to the value is the one that the value stands for. */
static inline void add(Adder *adder, double value)
{
    const int64_t integer = (int64_t)(value * adder->scale + copysign(0.5, value));
    if (adder->scale > 0 && (double)integer / adder->scale == value)
        adder->short_decimals.sum += integer;
    else
        add_to_bin(adder, exact_numeral(adder->pool, value));
}

static void adder_start(Adder *adder, ExactPool *pool, double largest)
{
    *adder = (Adder){pool, .total = exact_count(pool, 0)};
    int exponent = 0;
    frexp(largest, &exponent);
    const int32_t most = 14 - log10_of_power_of_two(exponent);
    const int32_t places = most < EXACT_POWER_LIMIT ? most : EXACT_POWER_LIMIT;
    if (pool->model == MODEL_DECIMAL && places >= 0) {
        adder->scale = power_of_ten(places);
        adder->short_decimals = (Bin){.sum = 0, .exponent = -places, .used = true};
    }
}

static const Exact *adder_finish(Adder *adder)
{
    empty_bin(adder, &adder->short_decimals);
    for (size_t i = 0; i < BINS; i++)
        empty_bin(adder, &adder->bins[i]);
    return adder->total;
}

const Exact *total_along(ExactPool *pool, const double *records, size_t count, size_t axes,
                         size_t axis)
{
    const size_t stride = axes + 1;
    double largest = 0;
    for (size_t i = axis; i < count * stride; i += stride)
        largest = fabs(records[i]) > largest ? fabs(records[i]) : largest;
    Adder adder;
    adder_start(&adder, pool, largest);
    for (size_t i = axis; i < count * stride; i += stride)
        add(&adder, records[i]);
    return adder_finish(&adder);
}

void mean_of(ExactPool *pool, const void *records, size_t count, size_t axes, double *mean)
{
    assert(count > 0);
    for (size_t axis = 0, used = pool->used; axis < axes; axis++, pool->used = used)
        mean[axis] = exact_round(pool, (ExactRatio){total_along(pool, records, count, axes, axis),
                                                    exact_count(pool, count)});
}
