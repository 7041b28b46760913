/* The SIMD parser's later passes: they validate the numbers and put a box around each. The loops
 * over all numbers have no branches, so that the compiler makes vector code of them. */
#ifndef CHULL_INPUT_SIMD_NUMBERS_H
#define CHULL_INPUT_SIMD_NUMBERS_H

#include "geom/powers.h"
#include "input/simd/batch.h"

enum {
    LONGEST_NUMBER = 30,
    KEPT_DIGITS = 16,
    LARGEST_EXPONENT = 270
};

/* A number is taken as its first 16 digits, read as an integer, times a unit. The digits left off
 * are worth under 1 unit. The integer is below 10^16, and it, the unit, their product, the box's
 * side and the true double are each rounded once: 5 x 10^16 x 2^-53 < 6 units. */
#define SLACK_UNITS 8.0

typedef struct {
    uint32_t non_digits[BATCH_NUMBERS], marks[BATCH_NUMBERS];
    int32_t first[BATCH_NUMBERS];                                              /* byte */
    uint32_t start[BATCH_NUMBERS], whole[BATCH_NUMBERS], count[BATCH_NUMBERS]; /* of the digits */
    int32_t unit[BATCH_NUMBERS]; /* as a power of ten */
    uint32_t faulty[BATCH_NUMBERS];
    int32_t highs[BATCH_NUMBERS], lows[BATCH_NUMBERS];
} Shapes;

/* The position of a lone bit up to 2^30, by way of a float's exponent. */
HOT uint32_t bit_position(uint32_t bit)
{
    const float value = (float)(int32_t)bit;
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return (bits >> 23) - 127;
}

/* The reverse. Not every baseline can shift each lane by its own count. */
HOT uint32_t bit_at(uint32_t position)
{
    const uint32_t bits = (position + 127) << 23;
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return (uint32_t)(int32_t)value;
}

/* Reads the shape of an optional sign, digits and at most one mark. Anything else is faulty. */
HOT void read_shape(Shapes *g, size_t i, uint32_t start, uint32_t length)
{
    const uint32_t sign = (uint32_t)((g->first[i] == '-') | (g->first[i] == '+'));
    const uint32_t kept =
        length & (uint32_t)((int32_t)(length - LONGEST_NUMBER - 1) >> 31); /* else 0 */
    const uint32_t beyond = bit_at(kept);
    const uint32_t others = g->non_digits[i] & (beyond - 1) & ~sign;
    const uint32_t stop = (others | beyond) & (0U - (others | beyond));
    const uint32_t whole = bit_position(stop) - sign;
    const uint32_t count = kept - sign - (others != 0);
    g->start[i] = start + sign;
    g->whole[i] = whole;
    g->count[i] = count;
    g->unit[i] = (int32_t)whole - KEPT_DIGITS;
    g->faulty[i] = (uint32_t)((others != (others & stop & g->marks[i])) | (whole > KEPT_DIGITS) |
                              (count - 1 >= LONGEST_NUMBER) | (length != kept));
}

HOT void match_bytes(Shapes *g, size_t i, const char *number, char mark)
{
    g->first[i] = (uint8_t)number[0];
    match_number(number, mark, &g->non_digits[i], &g->marks[i]);
}

/* Takes a moderate exponent off the end of the text, if there is one. */
HOT int32_t take_exponent(Text *text)
{
    const char *at = text_end(*text);
    int32_t size = 0;
    for (int32_t place = 1; place <= 100 && at > text->bytes && is_digit(at[-1]); place *= 10)
        size += (*--at - '0') * place;
    const bool has_digits = at < text_end(*text);
    at -= at > text->bytes && is_sign(at[-1]);
    if (!has_digits || at == text->bytes || !is_exponent_letter(at[-1]) || size > LARGEST_EXPONENT)
        return 0;
    *text = text_between(text->bytes, at - 1);
    return *at == '-' ? -size : size;
}

/* Tries a faulty number again, without its exponent and any padding that it may have. */
HOT bool mend(const char *all, Numbers *numbers, Shapes *g, size_t i, char mark, bool may_be_padded)
{
    Text text = text_between(all + numbers->starts[i], all + numbers->ends[i]);
    text = may_be_padded ? text_trimmed(text) : text;
    numbers->starts[i] = (uint32_t)(text.bytes - all);
    numbers->ends[i] = numbers->starts[i] + (uint32_t)text.length;
    const int32_t exponent = take_exponent(&text);
    match_bytes(g, i, text.bytes, mark);
    read_shape(g, i, numbers->starts[i], (uint32_t)text.length);
    g->unit[i] += exponent;
    return !g->faulty[i];
}

/* Returns how many are valid before the first that is not. */
APART size_t validate_numbers(const char *text, Numbers *restrict numbers, size_t count,
                              Shapes *restrict g, char mark, bool may_be_padded)
{
    for (size_t i = 0; i < count; i++)
        match_bytes(g, i, text + numbers->starts[i], mark);
    uint32_t any_faulty = 0;
    for (size_t i = 0; i < count; i++) {
        read_shape(g, i, numbers->starts[i], numbers->ends[i] - numbers->starts[i]);
        any_faulty |= g->faulty[i];
    }
    for (size_t i = 0; any_faulty && i < count; i++)
        if (g->faulty[i] && !mend(text, numbers, g, i, mark, may_be_padded))
            return i;
    return count;
}

_Static_assert(BATCH_NUMBERS % 4 == 0, "there is room to make up the last four");

/* Sets the integers, and each unit to the power `way`. It takes them four at a time, so the last
 * few are joined by some without digits. */
HOT void join_numbers(const char *text, size_t count, Shapes *restrict g, int32_t way,
                      double *restrict units)
{
    for (size_t i = count; i % 4 != 0; i++) {
        g->start[i] = g->whole[i] = g->count[i] = 0;
        g->unit[i] = 0;
    }
    for (size_t i = 0; i < count; i += 4) {
        join_digits((Digits){text, g->start + i, g->whole + i, g->count + i}, g->highs + i,
                    g->lows + i);
        for (size_t k = i; k < i + 4; k++)
            units[k] = power_of_ten(way * g->unit[k]);
    }
}

HOT bool is_long(const Shapes *g, size_t i)
{
    return (g->count[i] >= KEPT_DIGITS) | ((uint32_t)-g->unit[i] > EXACT_POWER_LIMIT);
}

/* Makes each box the number itself. With under 16 digits the integer is even and below 2^54, and so
 * exact. If the divisor is exact too, their quotient is rounded once (Clinger 1990). */
APART void convert_numbers(const char *text, Numbers *restrict numbers, size_t count,
                           Shapes *restrict g, char mark)
{
    double divisors[BATCH_NUMBERS];
    join_numbers(text, count, g, -1, divisors);
    uint32_t any_long = 0;
    for (size_t i = 0; i < count; i++) {
        const int32_t sign = g->first[i] == '-' ? -1 : 1;
        numbers->near[i] = (g->highs[i] * 1e8 + g->lows[i]) / divisors[i] * sign + 0.0;
        any_long |= is_long(g, i);
    }
    for (size_t i = 0; any_long && i < count; i++)
        if (is_long(g, i))
            numbers->near[i] = number_value(
                text_between(text + numbers->starts[i], text + numbers->ends[i]), mark);
    for (size_t i = 0; i < count; i++)
        numbers->minus_far[i] = -numbers->near[i];
}

APART void box_numbers(const char *text, Numbers *restrict numbers, size_t count,
                       Shapes *restrict g)
{
    double units[BATCH_NUMBERS];
    join_numbers(text, count, g, 1, units);
    for (size_t i = 0; i < count; i++) {
        const int32_t sign = g->first[i] == '-' ? -1 : 1;
        const double value = (g->highs[i] * 1e8 + g->lows[i]) * units[i] * sign;
        numbers->near[i] = value - SLACK_UNITS * units[i];
        numbers->minus_far[i] = -value - SLACK_UNITS * units[i];
    }
}

#endif
