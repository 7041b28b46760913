#include "geom/decimal.h"

#include <stdio.h>
#include <stdlib.h>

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
    *nearest =
        double_from_bits(((uint64_t)(biased - 1) << 52) + (((high >> (dropped - 1)) + 1) >> 1));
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

enum {
    FRACTION_BITS = 56
};

/* A positive double times 10^scale, which has 17 whole digits. It is split into `hundreds` and the
 * `rest`. The two reaches say how far above and below it a number may lie and still read back as
 * this double. The rest and the reaches are in fixed point, and each is too small by at most a
 * little over one unit. */
typedef struct {
    uint64_t hundreds, rest, reach_up, reach_down;
    int32_t scale;
    bool even;
} ScaledDigits;

/* factor x 2^twos x 10^tens */
static inline Uint128 fixed_product(uint64_t factor, int32_t twos, int32_t tens)
{
    const Product product = times_power_of_ten(factor, tens);
    return product.bits >> (-FRACTION_BITS - twos - product.exponent);
}

static inline ScaledDigits scale_to_17_digits(double value)
{
    const Numeral binary = binary_numeral(value);
    const uint64_t significand = (uint64_t)binary.digits;
    int32_t scale = 16 - log10_of_power_of_two(binary.exponent + 63 - __builtin_clzll(significand));
    Uint128 fixed = fixed_product(significand, binary.exponent, scale);
    if (fixed >> FRACTION_BITS >= DECIMAL_DIGITS_LIMIT)
        fixed = fixed_product(significand, binary.exponent, --scale);
    const uint64_t hundreds = (uint64_t)(fixed >> FRACTION_BITS) / 100;
    const uint64_t rest = (uint64_t)fixed - (hundreds * 100 << FRACTION_BITS);
    /* Only a subnormal reaches past a hundred, and then how far does not matter. */
    const Uint128 wide_reach = fixed_product(1, binary.exponent - 1, scale);
    const uint64_t reach = wide_reach > INT64_MAX ? INT64_MAX : (uint64_t)wide_reach;
    const bool closer_below = significand == UINT64_C(1) << 52 && binary.exponent > -1074;
    return (ScaledDigits){
        hundreds, rest, reach, reach >> closer_below, scale, significand % 2 == 0};
}

static inline bool nearly_equal(uint64_t a, uint64_t b)
{
    return a - b + 3 <= 6;
}

typedef struct {
    uint64_t digits;
    bool reads_back, tied;
} Rounding;

/* To the nearest multiple of 1, 10 or 100. Both printf and strtod break ties to even. */
static inline Rounding round_to(const ScaledDigits *scaled, uint64_t unit)
{
    const uint64_t step = unit << FRACTION_BITS;
    const uint64_t units = scaled->hundreds * (100 / unit) + scaled->rest / step;
    const uint64_t rest = scaled->rest % step;
    const bool halfway = nearly_equal(rest, step / 2);
    const bool up = halfway ? units % 2 == 1 : rest > step / 2;
    const uint64_t up_mask = -(uint64_t)up; /* a mask, since a branch on `up` cannot be predicted */
    const uint64_t distance = rest + ((step - 2 * rest) & up_mask);
    const uint64_t reach = scaled->reach_down + ((scaled->reach_up - scaled->reach_down) & up_mask);
    const bool at_reach = nearly_equal(distance, reach);
    return (Rounding){(units + up) * unit, at_reach ? scaled->even : distance < reach,
                      halfway || at_reach};
}

/* The result keeps its trailing zeros. While |scale| <= 22, all that is compared is a multiple of
 * one fraction above 2^-53.1, or 7 units, so a near tie is a true one. Beyond that this gives up on
 * a near tie. */
static inline __attribute__((always_inline)) bool spell_scaled(const ScaledDigits *scaled,
                                                               Decimal *decimal)
{
    const Rounding fifteen = round_to(scaled, 100);
    *decimal = (Decimal){fifteen.digits, -scaled->scale, 15};
    bool tied = fifteen.tied;
    if (!fifteen.reads_back) {
        const Rounding tries[] = {round_to(scaled, 10), round_to(scaled, 1)};
        decimal->digits = tries[!tries[0].reads_back].digits;
        decimal->precision = 17 - tries[0].reads_back;
        tied |= tries[0].tied || tries[1].tied;
    }
    return abs(scaled->scale) <= EXACT_POWER_LIMIT || !tied;
}

static inline Decimal spell(double value)
{
    const ScaledDigits scaled = scale_to_17_digits(value);
    Decimal decimal;
    return spell_scaled(&scaled, &decimal) ? decimal : spell_by_printf(value);
}

/* With u = 2^-53, a unit of the fixed point is under u^2 / 8 of the value. The excess is under u of
 * it, and is rounded three times. */
__attribute__((flatten)) double decimal_excess(double value)
{
    if (!(fabs(value) > 1e-270 && fabs(value) < 1e270))
        return NAN;
    const ScaledDigits scaled = scale_to_17_digits(fabs(value));
    Decimal decimal;
    if (!spell_scaled(&scaled, &decimal))
        return NAN;
    const int64_t units =
        (int64_t)((decimal.digits - 100 * scaled.hundreds) << FRACTION_BITS) - (int64_t)scaled.rest;
    return (double)units * copysign(1.0 / (double)(UINT64_C(1) << FRACTION_BITS), value) *
           power_of_ten(-scaled.scale);
}

Numeral decimal_numeral(double value)
{
    if (value == 0)
        return (Numeral){0, ZERO_EXPONENT};
    Decimal decimal = spell(fabs(value));
    for (; decimal.digits < DECIMAL_DIGITS_LIMIT / 10; decimal.digits *= 10)
        decimal.exponent--;
    return (Numeral){(int64_t)decimal.digits * (1 - 2 * (value < 0)), decimal.exponent};
}

Decimal decimal_of(double value)
{
    value = fabs(value);
    Decimal decimal = is_whole(value) ? (Decimal){(uint64_t)value, 0, 15} : spell(value);
    for (; decimal.digits != 0 && decimal.digits % 10000 == 0; decimal.digits /= 10000)
        decimal.exponent += 4;
    for (; decimal.digits != 0 && decimal.digits % 10 == 0; decimal.digits /= 10)
        decimal.exponent++;
    return decimal;
}
