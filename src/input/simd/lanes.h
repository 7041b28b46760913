/* What each instruction set must supply to the SIMD parser. All may read 64 bytes from where they
 * point. */
#ifndef CHULL_INPUT_SIMD_LANES_H
#define CHULL_INPUT_SIMD_LANES_H

#include "input/simd/parser.h"

#define HOT static inline __attribute__((always_inline))

/* Keeps a pass's registers to itself. */
#define APART static __attribute__((noinline))

enum {
    CHUNK = 64
};

typedef double Pair __attribute__((vector_size(16)));

/* A bit for each of 64 bytes that is `byte`. */
HOT uint64_t match_byte(const char *bytes, char byte);

/* The same for the bytes from `first` to `last`, which are ASCII. */
HOT uint64_t match_range(const char *bytes, char first, char last);

/* A bit for each of 64 numbers that is above zero. */
HOT uint64_t match_positive(const double *numbers);

/* Writes `base` plus the position of each set bit, and up to 16 more values. Returns the new end.
 */
HOT uint32_t *list_bits(uint64_t bits, uint32_t base, uint32_t *list);

/* Each bit becomes the sum, modulo 2, of itself and those below it. */
HOT uint64_t running_parity(uint64_t bits);

/* A bit for each of 32 bytes that is not a digit, and for each that is `mark`. */
HOT void match_number(const char *bytes, char mark, uint32_t *non_digits, uint32_t *marks);

/* Where some numbers' digits are. Each has `wholes` of them from its start, a mark, and more up to
 * `counts` in all. */
typedef struct {
    const char *text;
    const uint32_t *starts, *wholes, *counts;
} Digits;

/* The first 16 digits of four numbers, padded with zeros, as two integers of 8 digits each. */
HOT void join_digits(Digits digits, int32_t highs[4], int32_t lows[4]);

/* Whether the box with these near and negated far sides lies strictly within `safe`. */
HOT bool sides_within(const double near[2], const double minus_far[2], const Box *safe);

/* list_bits by scalar instructions. Writing a few too many avoids a branch on their number. */
HOT uint32_t *list_bits_in_fours(uint64_t bits, uint32_t base, uint32_t *list, size_t count)
{
    for (uint32_t *at = list; bits;) {
#pragma GCC unroll 4
        for (size_t i = 0; i < 4; i++, bits &= bits - 1)
            *at++ = base + (uint32_t)__builtin_ctzll(bits | UINT64_C(1) << 63);
    }
    return list + count;
}

#endif
