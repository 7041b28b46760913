/* A linear program in small whole numbers, solved by trying every basis. It is the reference for
 * sides and overlaps, and shares nothing with the product. */
#ifndef CHULL_TESTS_FUZZ_LEAST_COST_H
#define CHULL_TESTS_FUZZ_LEAST_COST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    MOST_ROWS = 6,
    MOST_TRIED_COLUMNS = 12
};

/* Products of two determinants of such columns must fit in 63 bits. */
typedef struct {
    int64_t at[MOST_ROWS], cost;
} CostedColumn;

typedef struct {
    int64_t over, under; /* `under` is positive, or 0 for no value */
} Fraction;

/* The least cost at which multiples of the columns, none negative, add up to `wanted`. */
Fraction least_cost(const CostedColumn *columns, size_t count, size_t rows, const int64_t *wanted);

#endif
