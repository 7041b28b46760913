#include "geom/exact.h"

#include "base/failure.h"
#include "geom/powers.h"

_Static_assert(sizeof(unsigned long) == sizeof(uint64_t), "GMP's small integers must hold 64 bits");

enum {
    RECENT_BITS = 11,
    MISSES_BEFORE_TABLE = 512
};

static Exact *take_slot(ExactPool *pool, int64_t exponent)
{
    if (pool->used >= pool->initialised) {
        if (pool->used >= EXACT_POOL_SIZE || pool->used > pool->initialised)
            failure_bug("a formula has overrun its pool of exact numbers");
        mpz_init2(pool->slots[pool->initialised++].integer, 320);
    }
    pool->slots[pool->used].exponent = exponent;
    return &pool->slots[pool->used++];
}

void exact_pool_free(ExactPool *pool)
{
    while (pool->initialised > 0)
        mpz_clear(pool->slots[--pool->initialised].integer);
    free(pool->recent);
    pool->recent = NULL;
    pool->misses = 0;
}

/* to = from x base^places; `to` is not `from`. */
static void shift_up(const ExactPool *pool, mpz_t to, const mpz_t from, int64_t places)
{
    assert(to != from && places >= 0);
    if (pool->model == MODEL_BINARY) {
        mpz_mul_2exp(to, from, (mp_bitcnt_t)places);
    } else if (places <= 19) {
        mpz_mul_ui(to, from, (uint64_t)power_of_ten((int32_t)places));
    } else {
        mpz_ui_pow_ui(to, 10, (uint64_t)places);
        mpz_mul(to, to, from);
    }
}

Exact *exact_count(ExactPool *pool, uint64_t count)
{
    Exact *result = take_slot(pool, 0);
    mpz_set_ui(result->integer, count);
    return result;
}

Numeral exact_numeral(ExactPool *pool, double value)
{
    if (pool->model == MODEL_BINARY || !pool->recent) {
        /* A zeroed entry holds the right digits for zero, so none need be marked as empty. */
        if (pool->model == MODEL_DECIMAL && ++pool->misses == MISSES_BEFORE_TABLE)
            pool->recent = memory_zeroed(1 << RECENT_BITS, sizeof *pool->recent);
        return model_numeral(pool->model, value);
    }
    const uint64_t bits = double_to_bits(value);
    RecentDecimal *entry = &pool->recent[bits * UINT64_C(0x9E3779B97F4A7C15) >> (64 - RECENT_BITS)];
    if (entry->value != value)
        *entry = (RecentDecimal){value, model_numeral(MODEL_DECIMAL, value)};
    return entry->numeral;
}

Exact *exact_of_numeral(ExactPool *pool, Numeral numeral)
{
    Exact *result = take_slot(pool, numeral.exponent);
    mpz_set_si(result->integer, numeral.digits);
    return result;
}

Exact *exact_of(ExactPool *pool, double value)
{
    return exact_of_numeral(pool, exact_numeral(pool, value));
}

static Exact *combine(ExactPool *pool, const Exact *a, const Exact *b,
                      void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr))
{
    Exact *result = take_slot(pool, a->exponent < b->exponent ? a->exponent : b->exponent);
    if (a->exponent == b->exponent) {
        operation(result->integer, a->integer, b->integer);
    } else if (a->exponent > b->exponent) {
        shift_up(pool, result->integer, a->integer, a->exponent - b->exponent);
        operation(result->integer, result->integer, b->integer);
    } else {
        shift_up(pool, result->integer, b->integer, b->exponent - a->exponent);
        operation(result->integer, a->integer, result->integer);
    }
    return result;
}

Exact *exact_sum(ExactPool *pool, const Exact *a, const Exact *b)
{
    return combine(pool, a, b, mpz_add);
}

Exact *exact_difference(ExactPool *pool, const Exact *a, const Exact *b)
{
    return combine(pool, a, b, mpz_sub);
}

Exact *exact_product(ExactPool *pool, const Exact *a, const Exact *b)
{
    Exact *result = take_slot(pool, a->exponent + b->exponent);
    mpz_mul(result->integer, a->integer, b->integer);
    return result;
}

void exact_assign(Exact *to, const Exact *from)
{
    mpz_set(to->integer, from->integer);
    to->exponent = from->exponent;
}

void exact_add_to(ExactPool *pool, Exact *total, const Exact *term)
{
    Exact *sum = exact_sum(pool, total, term);
    mpz_swap(total->integer, sum->integer);
    total->exponent = sum->exponent;
    pool->used--;
}

ExactVector exact_position(ExactPool *pool, const Point *point)
{
    const Exact *x = exact_of(pool, point->x);
    return (ExactVector){x, exact_of(pool, point->y)};
}

ExactVector exact_vector(ExactPool *pool, const Point *from, const Point *to)
{
    const ExactVector start = exact_position(pool, from);
    const ExactVector end = exact_position(pool, to);
    const Exact *x = exact_difference(pool, end.x, start.x);
    return (ExactVector){x, exact_difference(pool, end.y, start.y)};
}

Exact *exact_cross(ExactPool *pool, ExactVector a, ExactVector b)
{
    return exact_difference(pool, exact_product(pool, a.x, b.y), exact_product(pool, a.y, b.x));
}

Exact *exact_dot(ExactPool *pool, ExactVector a, ExactVector b)
{
    return exact_sum(pool, exact_product(pool, a.x, b.x), exact_product(pool, a.y, b.y));
}

int exact_compare(ExactPool *pool, ExactRatio a, ExactRatio b)
{
    const size_t used = pool->used;
    const int sign = exact_sign(exact_difference(pool, exact_product(pool, a.above, b.below),
                                                 exact_product(pool, b.above, a.below)));
    pool->used = used;
    return sign;
}

/* Rounds (whole + a fraction, non-zero if `inexact`) x 2^exponent, where whole has over 54 bits. */
static double round_to_even(mpz_t whole, bool inexact, int64_t exponent)
{
    int64_t dropped = (int64_t)mpz_sizeinbase(whole, 2) - 53;
    if (exponent + dropped < -1074)
        dropped = -1074 - exponent;
    const mp_bitcnt_t half = (mp_bitcnt_t)dropped - 1;
    const bool up = mpz_tstbit(whole, half) &&
                    (inexact || mpz_scan1(whole, 0) < half || mpz_tstbit(whole, half + 1));
    mpz_tdiv_q_2exp(whole, whole, half + 1);
    return ldexp((double)(mpz_get_ui(whole) + up), (int)(exponent + dropped));
}

static double round_ratio(ExactPool *pool, ExactRatio ratio, bool root)
{
    if (exact_sign(ratio.above) == 0)
        return 0;
    assert(exact_sign(ratio.below) > 0 && (!root || exact_sign(ratio.above) > 0));
    mpz_ptr above = take_slot(pool, 0)->integer;
    mpz_ptr below = take_slot(pool, 0)->integer;
    const int64_t places = ratio.above->exponent - ratio.below->exponent;
    shift_up(pool, above, ratio.above->integer, places > 0 ? places : 0);
    shift_up(pool, below, ratio.below->integer, places < 0 ? -places : 0);
    mpz_abs(above, above);

    /* An even shift that leaves the quotient long enough for its root too. */
    const int64_t excess = (int64_t)mpz_sizeinbase(above, 2) - (int64_t)mpz_sizeinbase(below, 2);
    const int64_t shift = excess < 120 ? (120 - excess) / 2 * 2 : 0;
    mpz_mul_2exp(above, above, (mp_bitcnt_t)shift);
    mpz_tdiv_qr(above, below, above, below);
    bool inexact = mpz_sgn(below) != 0;
    if (root) {
        mpz_sqrtrem(above, below, above);
        inexact = inexact || mpz_sgn(below) != 0;
    }
    pool->used -= 2;
    return exact_sign(ratio.above) * round_to_even(above, inexact, root ? -shift / 2 : -shift);
}

double exact_round(ExactPool *pool, ExactRatio ratio)
{
    return round_ratio(pool, ratio, false);
}

double exact_round_root(ExactPool *pool, ExactRatio ratio)
{
    return round_ratio(pool, ratio, true);
}

double exact_round_over_root(ExactPool *pool, const Exact *value, const Exact *square)
{
    const size_t used = pool->used;
    const double size =
        exact_round_root(pool, (ExactRatio){exact_product(pool, value, value), square});
    pool->used = used;
    return exact_sign(value) * size;
}

mpz_ptr integers_new(size_t count)
{
    mpz_ptr integers = memory_new(count, sizeof *integers);
    for (size_t i = 0; i < count; i++)
        mpz_init(integers + i);
    return integers;
}

void integers_free(mpz_ptr integers, size_t count)
{
    for (size_t i = 0; integers && i < count; i++)
        mpz_clear(integers + i);
    free(integers);
}

void integers_dot(mpz_ptr result, mpz_srcptr a, mpz_srcptr b, size_t count)
{
    mpz_set_ui(result, 0);
    for (size_t i = 0; i < count; i++)
        if (mpz_sgn(a + i) != 0)
            mpz_addmul(result, a + i, b + i);
}
