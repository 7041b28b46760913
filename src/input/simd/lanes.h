/* What each instruction set must supply to skim_body.h. All may read 64 bytes from where they
 * point. */
#ifndef CHULL_INPUT_SIMD_LANES_H
#define CHULL_INPUT_SIMD_LANES_H

#include "input/skim.h"

#define HOT static inline __attribute__((always_inline))

/* A bit for each of 64 bytes that is `a` or `b`. */
HOT uint64_t match_either(const char *bytes, char a, char b);

/* A bit for each of 32 bytes that is not a digit. */
HOT uint32_t match_non_digits(const char *bytes);

/* A valid number, roughly: its first 16 digits, read as an integer, times `unit`. */
typedef struct {
    const char *digits;
    uint32_t whole; /* digits before the mark, at most 16 */
    uint32_t count; /* digits in all, at most 31 */
    double unit;    /* signed */
} Glimpse;

/* The digits left off are worth under 1 unit. The integer is below 10^16, and it, the unit, their
 * product, the box's side and the true double are each rounded once: 5 x 10^16 x 2^-53 < 6 units.
 */
#define GLIMPSE_SLACK 8.0

HOT Box box_around(const Glimpse *x, const Glimpse *y);

/* Whether `box` lies strictly within `safe`. */
HOT bool box_within(const Box *box, const Box *safe);

/* A window that starts n bytes before the middle has n bytes of ones, and then zeros. */
static inline const char *leading_ones(uint32_t count)
{
    static const uint64_t window[8] = {UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX};
    return (const char *)window + 32 - count;
}

#endif
