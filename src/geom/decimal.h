/* Between doubles and decimals, both ways. */
#ifndef CHULL_GEOM_DECIMAL_H
#define CHULL_GEOM_DECIMAL_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static inline uint64_t double_to_bits(double value)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline double double_from_bits(uint64_t bits)
{
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* A whole number of up to 15 digits stands for itself under either model. */
static inline bool is_whole(double value)
{
    return fabs(value) < 1e15 && value == (double)(int64_t)value;
}

/* digits x 10^exponent, without trailing zeros, as printf gives it at `precision`. */
typedef struct {
    uint64_t digits;
    int32_t exponent, precision;
} Decimal;

/* The double nearest to digits x 10^exponent. Returns false, for strtod to decide, on a near tie
 * and outside the normal range. */
bool decimal_round(uint64_t digits, int64_t exponent, double *nearest);

/* What |value| stands for: the first of its 15, 16 and 17 digit spellings that reads back. */
Decimal decimal_of(double value);

/* That decimal with its sign, less the value, to within 2^-104 |value|. It is NaN for zero, near
 * the ends of the range, and where the spelling is hard to settle. */
double decimal_excess(double value);

/* digits x base^exponent. The two functions below use the full width of the digits, so the exponent
 * tells the number's size. */
typedef struct {
    int64_t digits;
    int32_t exponent;
} Numeral;

#define DECIMAL_DIGITS_LIMIT UINT64_C(100000000000000000)

enum {
    ZERO_EXPONENT = -1074
};

/* The same decimal with its sign and trailing zeros; |digits| <= DECIMAL_DIGITS_LIMIT. */
Numeral decimal_numeral(double value);

/* The double itself, in base 2; |digits| < 2^53. */
static inline Numeral binary_numeral(double value)
{
    const uint64_t bits = double_to_bits(value);
    const int32_t biased = (int32_t)(bits >> 52 & 0x7FF);
    const int64_t digits = (int64_t)(bits << 12 >> 12 | (uint64_t)(biased > 0) << 52);
    return (Numeral){bits >> 63 ? -digits : digits, biased + (biased == 0) - 1075};
}

#endif
