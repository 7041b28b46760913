#include "geom/digits.h"

enum {
    FIRST_SLOTS = 1 << 12,
    MISSES_BEFORE_TABLE = 512,
    MOST_TERMS = 8
};

void spellings_free(Spellings *spellings)
{
    free(spellings->recent);
    *spellings = (Spellings){0};
}

static inline PointDigits point_digits(Numeral x, Numeral y)
{
    return (PointDigits){x.digits, y.digits, x.exponent, y.exponent};
}

static void grow_table(Spellings *spellings)
{
    size_t slots = FIRST_SLOTS;
    while (spellings->recent && slots < spellings->points)
        slots *= 2;
    free(spellings->recent);
    /* A zeroed slot holds the right digits for the origin, so none need be marked as empty. */
    spellings->recent = memory_zeroed(slots, sizeof *spellings->recent);
    spellings->slots = slots;
}

static PointDigits spell_afresh(Spellings *spellings, const Point *point)
{
    const PointDigits digits = point_digits(decimal_numeral(point->x), decimal_numeral(point->y));
    spellings->misses++;
    if (spellings->recent
            ? spellings->slots < spellings->points && spellings->misses > 2 * spellings->points
            : spellings->misses > MISSES_BEFORE_TABLE)
        grow_table(spellings);
    if (spellings->recent)
        spellings->recent[point->index & (spellings->slots - 1)] =
            (Spelling){point->x, point->y, digits};
    return digits;
}

static inline PointDigits spell_point(Spellings *spellings, Model model, const Point *point)
{
    if (model == MODEL_BINARY)
        return point_digits(binary_numeral(point->x), binary_numeral(point->y));
    if (spellings->recent) {
        const Spelling *slot = &spellings->recent[point->index & (spellings->slots - 1)];
        if (slot->x == point->x && slot->y == point->y)
            return slot->digits;
    }
    return spell_afresh(spellings, point);
}

/* to - from, if their exponents are so close that it fits 63 bits. */
static inline bool narrow_difference(Model model, Numeral from, Numeral to, Numeral *difference)
{
    const int32_t top = from.exponent > to.exponent ? from.exponent : to.exponent;
    const int32_t room = model == MODEL_BINARY ? 8 : 1;
    const int32_t shifts[] = {from.exponent - top + room, to.exponent - top + room};
    if ((shifts[0] | shifts[1]) < 0)
        return false;
    const int64_t start =
        from.digits * (model == MODEL_BINARY ? 1 << shifts[0] : 1 + 9 * shifts[0]);
    const int64_t end = to.digits * (model == MODEL_BINARY ? 1 << shifts[1] : 1 + 9 * shifts[1]);
    *difference = (Numeral){end - start, top - room};
    return true;
}

/* digits x base^exponent */
typedef struct {
    Int128 digits;
    int32_t exponent;
} Term;

static inline Term term_of(Numeral a, Numeral b)
{
    return (Term){(Int128)a.digits * b.digits, a.exponent + b.exponent};
}

/* Rewrites a sum with an exponent `places` lower, unless its digits would reach 10^37 or 2^125. */
static inline bool lower_exponent(Model model, Int128 *sum, int32_t places)
{
    const int32_t room = (model == MODEL_BINARY ? 125 : 37) - places;
    if (room <= 0)
        return *sum == 0;
    const Int128 limit = power_of_base(model, room);
    if ((Uint128)(*sum + limit - 1) >= (Uint128)(2 * limit - 1))
        return false;
    *sum *= power_of_base(model, places);
    return true;
}

/* The sign of a sum of terms in order of falling exponent. Those after the first come to less than
 * 10^37 or 2^125 in digits, so a partial sum too large to be lowered outweighs all that is left. */
static inline int sum_sign(Model model, const Term *terms, size_t count)
{
    Int128 sum = terms[0].digits;
    for (size_t i = 1;
         i < count && lower_exponent(model, &sum, terms[i - 1].exponent - terms[i].exponent); i++)
        sum += terms[i].digits;
    return (sum > 0) - (sum < 0);
}

static inline Numeral x_of(PointDigits point)
{
    return (Numeral){point.x, point.x_exponent};
}

static inline Numeral y_of(PointDigits point)
{
    return (Numeral){point.y, point.y_exponent};
}

/* Multiplied out, it is a x c + c x b + b x d + d x a: eight terms of at most 10^34 or 2^106. */
static int expanded_cross_sign(Model model, PointDigits a, PointDigits b, PointDigits c,
                               PointDigits d, bool b_is_c)
{
    const PointDigits path[] = {b, d, a, c, b};
    const size_t count = b_is_c ? MOST_TERMS - 2 : MOST_TERMS;
    Term terms[MOST_TERMS];
    int32_t keys[MOST_TERMS] = {[MOST_TERMS - 2] = INT32_MIN, INT32_MIN};
    for (size_t i = 0; i < count; i += 2) {
        const PointDigits from = path[i / 2];
        const PointDigits to = path[i / 2 + 1];
        terms[i] = term_of(x_of(from), y_of(to));
        terms[i + 1] = term_of((Numeral){-from.y, from.y_exponent}, x_of(to));
        keys[i] = terms[i].exponent * MOST_TERMS + (int32_t)i;
        keys[i + 1] = terms[i + 1].exponent * MOST_TERMS + (int32_t)i + 1;
    }
    /* Sorting by counting has no branches to mispredict. */
    Term sorted[MOST_TERMS] = {0};
    for (size_t i = 0; i < count; i++) {
        int32_t rank = 0;
        for (size_t k = 0; k < MOST_TERMS; k++)
            rank += keys[k] > keys[i];
        sorted[rank] = terms[i];
    }
    return sum_sign(model, sorted, count);
}

static inline __attribute__((always_inline)) int
cross_sign_in(Spellings *spellings, Model model, const Point *first, const Point *second,
              const Point *third, const Point *fourth)
{
    const PointDigits a = spell_point(spellings, model, first);
    const PointDigits b = spell_point(spellings, model, second);
    const PointDigits c = third == second ? b : spell_point(spellings, model, third);
    const PointDigits d = spell_point(spellings, model, fourth);
    Numeral ab[2];
    Numeral cd[2];
    if (!narrow_difference(model, x_of(a), x_of(b), &ab[0]) ||
        !narrow_difference(model, y_of(a), y_of(b), &ab[1]) ||
        !narrow_difference(model, x_of(c), x_of(d), &cd[0]) ||
        !narrow_difference(model, y_of(d), y_of(c), &cd[1]))
        return expanded_cross_sign(model, a, b, c, d, third == second);
    /* Each is at most 4 x 10^36 or 2^124, and their sum is minus the cross product. */
    const Term left = term_of(ab[0], cd[1]);
    const Term right = term_of(ab[1], cd[0]);
    if (left.exponent == right.exponent)
        return (left.digits < -right.digits) - (left.digits > -right.digits);
    const bool in_order = left.exponent > right.exponent;
    return -sum_sign(model, (Term[]){in_order ? left : right, in_order ? right : left}, 2);
}

int digits_cross_sign(Spellings *spellings, Model model, const Point *a, const Point *b,
                      const Point *c, const Point *d)
{
    return model == MODEL_BINARY ? cross_sign_in(spellings, MODEL_BINARY, a, b, c, d)
                                 : cross_sign_in(spellings, MODEL_DECIMAL, a, b, c, d);
}
