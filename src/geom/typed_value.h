/* What a coordinate stands for, as a double-double. Here u = 2^-53. */
#ifndef CHULL_GEOM_TYPED_VALUE_H
#define CHULL_GEOM_TYPED_VALUE_H

#include "geom/double_double.h"
#include "geom/exact.h"
#include "geom/powers.h"

/* No product of two such numbers overflows, and no part of one underflows. */
static inline bool is_moderate(double value)
{
    return value == 0 || (fabs(value) > 0x1p-400 && fabs(value) < 0x1p400);
}

/* The table's first 106 bits, so off by less than 3u^2. */
static inline DoubleDouble dd_power_of_ten(int32_t exponent)
{
    const WidePower power = wide_powers[WIDE_POWER_LIMIT + exponent];
    const int32_t power_log2 = (exponent * 217706) >> 16;
    const double unit = double_from_bits((uint64_t)(1023 + power_log2 - 52) << 52);
    const double high = (double)(int64_t)(power.high >> 11) * unit;
    const double low =
        (double)(int64_t)((power.high & 0x7FF) << 42 | power.low >> 22) * 0x1p-53 * unit;
    const double sum = high + low;
    return (DoubleDouble){sum, low - (sum - high)};
}

/* For a moderate value. The digits are exact, so it is off by less than 12u^2. */
static inline DoubleDouble dd_of_coordinate(Model model, double value)
{
    if (model == MODEL_BINARY || is_whole(value))
        return (DoubleDouble){value, 0};
    const Numeral numeral = decimal_numeral(value);
    const double rounded = (double)numeral.digits;
    return dd_product((DoubleDouble){rounded, (double)(numeral.digits - (int64_t)rounded)},
                      dd_power_of_ten(numeral.exponent));
}

#endif
