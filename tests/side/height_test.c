/* The filters on heights, against GMP. */
#include "base/random.h"
#include "side/height.h"
#include "support/unit.h"

enum {
    AXES = 3,
    TRIALS = 20000
};

static double random_coordinate(uint64_t *seed, int32_t scale)
{
    const double unit = (double)(random_next(seed) >> 11) * 0x1p-52 - 1;
    return ldexp(random_next(seed) % 4 == 0 ? rint(unit * 1000) / 1000 : unit, scale);
}

static void set_rational(mpq_t value, ExactPool *pool, double coordinate)
{
    const Numeral numeral = exact_numeral(pool, coordinate);
    mpz_ptr above = mpq_numref(value);
    mpq_set_ui(value, 1, 1);
    mpz_ui_pow_ui(numeral.exponent < 0 ? mpq_denref(value) : above,
                  pool->model == MODEL_BINARY ? 2 : 10, (uint64_t)abs(numeral.exponent));
    mpz_mul_si(above, above, numeral.digits);
    mpq_canonicalize(value);
}

static double nearest_to(ExactPool *pool, const mpq_t value)
{
    Exact *above = exact_count(pool, 0);
    Exact *below = exact_count(pool, 0);
    mpz_set(above->integer, mpq_numref(value));
    mpz_set(below->integer, mpq_denref(value));
    const double nearest = exact_round(pool, (ExactRatio){above, below});
    pool->used = 0;
    return nearest;
}

/* A height of about 2^exponent: halfway between two doubles, or off that by a share of their
 * distance that is anything from large to far below what the filter can see. */
static void set_near_tie(mpq_t height, uint64_t *seed, int32_t exponent)
{
    const mp_bitcnt_t bits = random_next(seed) % 80;
    mpz_ptr above = mpq_numref(height);
    mpq_set_ui(height, random_next(seed) >> 10 | UINT64_C(1) << 53 | 1, 1);
    mpz_mul_2exp(above, above, bits);
    mpz_add_ui(above, above, random_next(seed) % 3);
    mpz_sub_ui(above, above, 1);
    mpz_mul_si(above, above, random_next(seed) % 4 == 0 ? -1 : 1);
    mpq_div_2exp(height, height, bits + 1053);
    const int32_t shift = 1000 + exponent;
    mpq_mul_2exp(height, height, (mp_bitcnt_t)shift);
}

/* Sets a point and terms that give it this height exactly. */
static void set_terms(ExactPool *pool, uint64_t *seed, int32_t scale, const mpq_t height,
                      double *at, DoubleDouble *terms)
{
    mpq_t constant;
    mpq_t term;
    mpq_t product;
    mpq_inits(constant, term, product, NULL);
    mpq_set(constant, height);
    for (size_t k = 0; k < AXES; k++) {
        at[k] = random_coordinate(seed, scale);
        mpq_set_si(term, (int64_t)random_next(seed), random_next(seed) | 1);
        mpq_canonicalize(term);
        terms[k + 1] = height_term(mpq_numref(term), mpq_denref(term));
        set_rational(product, pool, at[k]);
        mpq_mul(product, product, term);
        mpq_sub(constant, constant, product);
    }
    terms[0] = height_term(mpq_numref(constant), mpq_denref(constant));
    mpq_clears(constant, term, product, NULL);
}

START_TEST(filters_are_right_and_of_use)
{
    static const uint8_t axes[AXES] = {0, 1, 2};
    ExactPool pool = {.model = (Model)_i};
    uint64_t seed = 1;
    size_t rounded = 0;
    size_t signs = 0;
    mpq_t truth;
    mpq_init(truth);
    for (size_t trial = 0; trial < TRIALS; trial++) {
        const int32_t scale = (int32_t)(random_next(&seed) % 900) - 450;
        set_near_tie(truth, &seed, scale - (int32_t)(random_next(&seed) % 70));
        double at[AXES];
        DoubleDouble terms[AXES + 1];
        set_terms(&pool, &seed, scale, truth, at, terms);
        const Height height = {pool.model, AXES, axes, terms};
        double nearest = 0;
        if (height_round(&height, at, NULL, &nearest)) {
            REQUIRE(nearest == nearest_to(&pool, truth), "trial %zu", trial);
            rounded++;
        }
        if (height_is_positive(&height, at)) {
            REQUIRE(mpq_sgn(truth) > 0, "trial %zu", trial);
            signs++;
        }
    }
    mpq_clear(truth);
    exact_pool_free(&pool);
    ck_assert_uint_gt(rounded, TRIALS / 20);
    ck_assert_uint_gt(signs, TRIALS / 3);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, filters_are_right_and_of_use, MODEL_DECIMAL, MODEL_BINARY + 1);
}
