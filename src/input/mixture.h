/* Amounts of parts, as shares of their total.
 *
 * Fractions that were rounded one by one could sum to just over 1, and such a point would stick out
 * of a phase diagram. So shares are whole numbers, which both number models take as they are, and
 * they always have the same sum. */
#ifndef CHULL_INPUT_MIXTURE_H
#define CHULL_INPUT_MIXTURE_H

#include "geom/cloud.h"
#include "geom/exact.h"

/* Below 10^15, and a multiple of every number to 36, so that most formulas need no rounding. */
#define MIXTURE_TOTAL UINT64_C(866421317361600)

typedef struct {
    ExactPool pool;
    double point[MOST_AXES];
} Mixture;

/* Sets `point` to `at`, with each coordinate but the last replaced by its share. Shares depend only
 * on the amounts' exact ratios, and 0 stays 0. Returns NULL, or what is wrong with the amounts. */
const char *mixture_divide(Mixture *mixture, const double *at, size_t axes);

#endif
