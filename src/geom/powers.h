/* Powers of ten, from tables that powers.py generates. */
#ifndef CHULL_GEOM_POWERS_H
#define CHULL_GEOM_POWERS_H

#include <stdint.h>

__extension__ typedef unsigned __int128 Uint128;
__extension__ typedef __int128 Int128;

/* A power's first 128 bits, rounded down. */
typedef struct {
    uint64_t high, low;
} WidePower;

enum {
    WIDE_POWER_LIMIT = 342,
    POWER_LIMIT = 300,
    WHOLE_POWER_LIMIT = 38,
    EXACT_POWER_LIMIT = 22
};

extern const WidePower wide_powers[2 * WIDE_POWER_LIMIT + 1];
extern const WidePower whole_powers[WHOLE_POWER_LIMIT + 1]; /* exact, not shifted */
extern const double double_powers[2 * POWER_LIMIT + 1];

/* The nearest double; exact from 0 to EXACT_POWER_LIMIT. */
static inline double power_of_ten(int32_t exponent)
{
    return (double_powers + POWER_LIMIT)[exponent];
}

/* floor(log10(2^exponent)) for every exponent that a double has. */
static inline int32_t log10_of_power_of_two(int32_t exponent)
{
    return (exponent * 78913) >> 18;
}

#endif
