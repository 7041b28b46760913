/* Exact arithmetic on what coordinates stand for, carried by GMP. */
#ifndef CHULL_GEOM_EXACT_H
#define CHULL_GEOM_EXACT_H

#include <gmp.h>

#include "geom/decimal.h"
#include "geom/point.h"

typedef enum {
    MODEL_DECIMAL,
    MODEL_BINARY
} Model;

/* integer x base^exponent, in the model's base */
typedef struct {
    mpz_t integer;
    int64_t exponent;
} Exact;

typedef struct {
    const Exact *x, *y;
} ExactVector;

enum {
    EXACT_POOL_SIZE = 96
};

typedef struct {
    double value;
    Numeral numeral;
} RecentDecimal;

/* Holds the numbers of a formula, so that it can be written as an expression. Each operation takes
 * a slot; setting `used` back frees the later ones and keeps their memory. Start from
 * `{.model = model}`. */
typedef struct {
    Model model;
    size_t used, initialised;
    size_t misses;         /* how many decimals were computed before `recent` was made */
    RecentDecimal *recent; /* a hash table of decimals, made once `misses` is large enough */
    Exact slots[EXACT_POOL_SIZE];
} ExactPool;

void exact_pool_free(ExactPool *pool);

/* What a value stands for, in the model's base; a decimal has no trailing zeros. */
static inline Numeral model_numeral(Model model, double value)
{
    if (model == MODEL_BINARY)
        return value == 0 ? (Numeral){0, 0} : binary_numeral(value);
    const Decimal decimal = decimal_of(value);
    return (Numeral){(int64_t)decimal.digits * (1 - 2 * (value < 0)), decimal.exponent};
}

/* The same, through the pool's cache. Takes no slot. */
Numeral exact_numeral(ExactPool *pool, double value);

Exact *exact_of_numeral(ExactPool *pool, Numeral numeral);
Exact *exact_of(ExactPool *pool, double value);
Exact *exact_count(ExactPool *pool, uint64_t count);
Exact *exact_sum(ExactPool *pool, const Exact *a, const Exact *b);
Exact *exact_difference(ExactPool *pool, const Exact *a, const Exact *b);
Exact *exact_product(ExactPool *pool, const Exact *a, const Exact *b);
void exact_assign(Exact *to, const Exact *from);

/* Leaves no slot taken. */
void exact_add_to(ExactPool *pool, Exact *total, const Exact *term);

ExactVector exact_position(ExactPool *pool, const Point *point);
ExactVector exact_vector(ExactPool *pool, const Point *from, const Point *to);
Exact *exact_cross(ExactPool *pool, ExactVector a, ExactVector b);
Exact *exact_dot(ExactPool *pool, ExactVector a, ExactVector b);

static inline int exact_sign(const Exact *value)
{
    return mpz_sgn(value->integer);
}

/* A numerator and a positive denominator. */
typedef struct {
    const Exact *above, *below;
} ExactRatio;

/* The sign of a - b. */
int exact_compare(ExactPool *pool, ExactRatio a, ExactRatio b);

/* The nearest double to the ratio, and to its square root; infinite on overflow. */
double exact_round(ExactPool *pool, ExactRatio ratio);
double exact_round_root(ExactPool *pool, ExactRatio ratio);

/* The nearest double to value / sqrt(square), as for a part of a unit vector. Takes no slot. */
double exact_round_over_root(ExactPool *pool, const Exact *value, const Exact *square);

/* An array of integers, all 0. */
mpz_ptr integers_new(size_t count);
void integers_free(mpz_ptr integers, size_t count);

void integers_dot(mpz_ptr result, mpz_srcptr a, mpz_srcptr b, size_t count);

#endif
