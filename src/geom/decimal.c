#include "geom/decimal.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "geom/powers.h"

/* A number in [bits, bits + 2) x 2^exponent, where one of the top two bits is set. */
typedef struct {
    Uint128 bits;
    int32_t exponent;
} Product;

/* The table and the dropped low word each lose less than one unit, hence the 2 above. */
static inline Product times_power_of_ten(uint64_t factor, int32_t exponent)
{
    const WidePower power = wide_powers[WIDE_POWER_LIMIT + exponent];
    const int32_t shift = __builtin_clzll(factor);
    const int32_t power_log2 = (exponent * 217706) >> 16;
    const Uint128 normal = factor << shift;
    return (Product){normal * power.high + (normal * power.low >> 64), power_log2 - 63 - shift};
}

/* The method of Eisel and Lemire (Lemire 2021). */
static inline bool round_wide(uint64_t digits, int32_t exponent, double *nearest)
{
    const Product product = times_power_of_ten(digits, exponent);
    const uint64_t high = (uint64_t)(product.bits >> 64);
    const int32_t dropped = 10 + (int32_t)(high >> 63);
    const uint64_t half = UINT64_C(1) << (dropped - 1);
    const Uint128 rest = (Uint128)(high & (2 * half - 1)) << 64 | (uint64_t)product.bits;
    const int32_t biased = product.exponent + 64 + dropped + 1075;
    if (((Uint128)half << 64) - rest <= 2 || biased < 1 || biased > 2045)
        return false;
    /* The significand's leading bit, and any carry out of it, adds to the exponent field. */
    const uint64_t bits = ((uint64_t)(biased - 1) << 52) + (((high >> (dropped - 1)) + 1) >> 1);
    memcpy(nearest, &bits, sizeof bits);
    return true;
}

bool decimal_round(uint64_t digits, int64_t exponent, double *nearest)
{
    /* Clinger (1990): with both operands exact, the one rounding is the right one. */
    if (digits < UINT64_C(1) << 53 && llabs(exponent) <= EXACT_POWER_LIMIT) {
        const double power = power_of_ten((int32_t)llabs(exponent));
        *nearest = exponent < 0 ? (double)digits / power : (double)digits * power;
        return true;
    }
    return digits != 0 && llabs(exponent) <= WIDE_POWER_LIMIT &&
           round_wide(digits, (int32_t)exponent, nearest);
}

static Decimal spell_by_printf(double value)
{
    char text[32];
    Decimal decimal = {.precision = 14};
    do
        snprintf(text, sizeof text, "%.*e", decimal.precision++, value);
    while (decimal.precision < 17 && strtod(text, NULL) != value);
    const char *letter = text;
    for (; *letter != 'e'; letter++)
        if (*letter != '.')
            decimal.digits = decimal.digits * 10 + (uint64_t)(*letter - '0');
    decimal.exponent = (int32_t)strtol(letter + 1, NULL, 10) - (decimal.precision - 1);
    return decimal;
}

/* Scales the value to 17 or 18 whole digits and rounds those. Gives up on a near tie. */
static bool spell_by_scaling(double value, Decimal *decimal)
{
    int binary_exponent = 0;
    const uint64_t significand = (uint64_t)(frexp(value, &binary_exponent) * 0x1p53);
    const int32_t scale = 16 - log10_of_power_of_two(binary_exponent - 1);
    const Product product = times_power_of_ten(significand, scale);
    const Uint128 fixed = product.bits >> (53 - binary_exponent - product.exponent - 64);
    const uint64_t whole = (uint64_t)(fixed >> 64);
    const bool eighteen = whole >= UINT64_C(100000000000000000);
    uint64_t unit = eighteen ? 1000 : 100;
    for (int32_t precision = 15; precision <= 17; precision++, unit /= 10) {
        const Uint128 rest = (Uint128)(whole % unit) << 64 | (uint64_t)fixed;
        const Uint128 half = (Uint128)unit << 63;
        double read_back = 0;
        *decimal =
            (Decimal){whole / unit + (rest > half), 17 + eighteen - precision - scale, precision};
        if (half - rest <= 2 || !decimal_round(decimal->digits, decimal->exponent, &read_back))
            return false;
        if (read_back == value)
            break;
    }
    return true;
}

Decimal decimal_of(double value)
{
    Decimal decimal;
    value = fabs(value);
    if (value < 1e15 && value == (double)(int64_t)value)
        decimal = (Decimal){(uint64_t)value, 0, 15};
    else if (!spell_by_scaling(value, &decimal))
        decimal = spell_by_printf(value);
    for (; decimal.digits != 0 && decimal.digits % 10 == 0; decimal.digits /= 10)
        decimal.exponent++;
    return decimal;
}
