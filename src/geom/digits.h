/* Exact cross products from the coordinates' digits, in 128-bit integers at any scale. */
#ifndef CHULL_GEOM_DIGITS_H
#define CHULL_GEOM_DIGITS_H

#include "geom/decimal.h"
#include "geom/exact.h"

/* Remembers the decimals of recent points, each in the slot that its index picks. A zeroed one is
 * empty. The table grows only as misses repay it, and past a few thousand slots only to `points`.
 */
typedef struct {
    struct Spelling *recent;
    size_t slots, misses, points;
} Spellings;

void spellings_free(Spellings *spellings);

/* The sign of (b - a) x (d - c). It is quicker if b and c are one pointer. */
int digits_cross_sign(Spellings *spellings, Model model, const Point *a, const Point *b,
                      const Point *c, const Point *d);

#endif
