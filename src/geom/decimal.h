/* Between doubles and decimals, both ways. */
#ifndef CHULL_GEOM_DECIMAL_H
#define CHULL_GEOM_DECIMAL_H

#include <stdbool.h>
#include <stdint.h>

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

#endif
