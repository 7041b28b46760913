/* Exact cross products from the coordinates' digits, in 128-bit integers at any scale. */
#ifndef CHULL_GEOM_DIGITS_H
#define CHULL_GEOM_DIGITS_H

#include "geom/exact.h"
#include "geom/powers.h"

/* The model's base to a power. The result must be below 2^127. */
static inline Int128 power_of_base(Model model, int32_t exponent)
{
    if (model == MODEL_BINARY)
        return (Int128)1 << exponent;
    return (Int128)((Uint128)whole_powers[exponent].high << 64 | whole_powers[exponent].low);
}

/* A point's two numerals, packed. */
typedef struct {
    int64_t x, y;
    int32_t x_exponent, y_exponent;
} PointDigits;

typedef struct {
    double x, y;
    PointDigits digits;
} Spelling;

/* A cache of recent points' decimal digits, each in the slot that the point's index picks. A zeroed
 * one is empty. The table is made, and later enlarged to hold `points`, only after enough
 * misses. */
typedef struct {
    Spelling *recent;
    size_t slots, misses, points;
} Spellings;

void spellings_free(Spellings *spellings);

static inline __attribute__((always_inline)) void spellings_prefetch(const Spellings *spellings,
                                                                     uint64_t index)
{
    if (spellings->recent) {
        const Spelling *slot = &spellings->recent[index & (spellings->slots - 1)];
        __builtin_prefetch(slot);
        __builtin_prefetch(&slot->digits.y_exponent);
    }
}

/* The sign of (b - a) x (d - c). It is quicker if b and c are one pointer. */
int digits_cross_sign(Spellings *spellings, Model model, const Point *a, const Point *b,
                      const Point *c, const Point *d);

#endif
