#include <stdio.h>

#include "support/reference.h"
#include "support/unit.h"

static double from_text(uint64_t digits, int exponent)
{
    char text[48];
    snprintf(text, sizeof text, "%llue%d", (unsigned long long)digits, exponent);
    return strtod(text, NULL);
}

/* Ties in rounding and in reading back, the uneven gaps at powers of two, and subnormals. */
static double awkward_double(uint64_t *seed)
{
    const double significand = (double)(random_next(seed) >> (11 + pick(seed, 53)) | 1);
    switch (pick(seed, 5)) {
    case 0:
        return ldexp(significand, (int)pick(seed, 160) - 80);
    case 1:
        return ldexp(significand, -1074);
    case 2:
        return nextafter(ldexp(1, (int)pick(seed, 2090) - 1070), 0) *
               (pick(seed, 2) ? 1 : 1 + 0x1p-52);
    case 3:
        return from_text(1 + pick(seed, pick(seed, 2) ? 9 : 99999), (int)pick(seed, 620) - 320);
    default:
        return fabs(any_double(seed));
    }
}

static void require_spelling(double value)
{
    const Decimal decimal = decimal_of(value);
    const Numeral numeral = decimal_numeral(-value);
    char texts[3][48];
    reference_spelling(value, texts[0]);
    snprintf(texts[1], sizeof texts[1], "%.*g", decimal.precision, value);
    snprintf(texts[2], sizeof texts[2], "%.*e", decimal.precision - 1, value);
    REQUIRE(strcmp(texts[0], texts[1]) == 0, "the precision of %a", value);
    uint64_t digits = 0;
    for (const char *letter = texts[2]; *letter != 'e'; letter++)
        digits = *letter == '.' ? digits : 10 * digits + (uint64_t)(*letter - '0');
    uint64_t full = (uint64_t)-numeral.digits;
    int32_t exponent = numeral.exponent;
    REQUIRE(full <= DECIMAL_DIGITS_LIMIT && full >= DECIMAL_DIGITS_LIMIT / 10, "the width of %a",
            value);
    for (; full % 10 == 0; full /= 10)
        exponent++;
    while (digits % 10 == 0)
        digits /= 10;
    REQUIRE(digits == decimal.digits && from_text(digits, decimal.exponent) == value, "%a", value);
    REQUIRE(full == digits && exponent == decimal.exponent, "the numeral of %a", value);
}

START_TEST(spellings_match_printf)
{
    uint64_t seed = 1;
    for (int exponent = -1074; exponent < 1024; exponent++)
        require_spelling(ldexp(1, exponent));
    for (size_t trial = 0; trial < 30000; trial++)
        require_spelling(awkward_double(&seed));
}
END_TEST

START_TEST(excesses_are_within_their_bound)
{
    uint64_t seed = 2;
    size_t known = 0;
    mpf_t miss;
    mpf_t term;
    mpf_init2(miss, 256);
    mpf_init2(term, 256);
    for (size_t trial = 0; trial < 20000; trial++) {
        const double value = awkward_double(&seed) * (trial % 2 ? 1 : -1);
        const double excess = decimal_excess(value);
        REQUIRE(!isnan(excess) || fabs(value) < 1e-5 || fabs(value) > 1e37, "%a has none", value);
        if (isnan(excess))
            continue;
        char text[32];
        reference_spelling(value, text);
        ck_assert_int_eq(mpf_set_str(miss, text, 10), 0);
        mpf_set_d(term, excess);
        mpf_sub(miss, miss, term);
        mpf_set_d(term, value);
        mpf_sub(miss, miss, term);
        mpf_div(miss, miss, term);
        REQUIRE(fabs(mpf_get_d(miss)) < 0x1p-104, "the excess of %a", value);
        known++;
    }
    ck_assert_uint_gt(known, 10000);
    mpf_clears(miss, term, NULL);
}
END_TEST

/* Few different digits make terms cancel. The spread reaches each limit of the 128-bit sums. */
static double coordinate(Model model, int spread, uint64_t *seed)
{
    static const uint64_t decimals[] = {0, 1, 2, 3, 99999999999999984, 10000000000000002};
    static const double binaries[] = {0, 1, 2, 3, 0x1.fffffffffffffp0, 0x1.0000000000001p0};
    const size_t kind = pick(seed, COUNT_OF(decimals));
    const int exponent = (int)pick(seed, 3) * spread / 2 - spread / 2;
    const double size = model == MODEL_BINARY
                            ? ldexp(binaries[kind], exponent)
                            : from_text(decimals[kind], exponent - (kind > 3 ? 16 : 0));
    return pick(seed, 2) ? size : 0 - size;
}

START_TEST(signs_match_the_reference_at_every_spread)
{
    uint64_t seed = 2;
    const Model model = (Model)_i;
    Spellings spellings = {.points = 10000};
    for (size_t trial = 0; trial < 16000; trial++) {
        const int spread = (int)pick(&seed, (uint64_t[]){4, 24, 140, 600}[trial % 4]);
        Point p[4];
        for (size_t i = 0; i < 4; i++) {
            const double x = coordinate(model, spread, &seed);
            p[i] = (Point){x, pick(&seed, 4) ? x : coordinate(model, spread, &seed),
                           pick(&seed, 9999)};
        }
        const Point *c = pick(&seed, 2) ? p + 1 : p + 2;
        REQUIRE(digits_cross_sign(&spellings, model, p, p + 1, c, p + 3) ==
                    reference_cross_sign(model, p, p + 1, c, p + 3),
                "trial %zu", trial);
    }
    spellings_free(&spellings);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, spellings_match_printf);
    tcase_add_test(tests, excesses_are_within_their_bound);
    tcase_add_loop_test(tests, signs_match_the_reference_at_every_spread, 0, 2);
}
