#include "input/cells/number.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "geom/decimal.h"

/* The first 19 or so digits, and whether any were left off. */
typedef struct {
    uint64_t digits;
    int64_t exponent;
    bool truncated;
} Significand;

static inline const char *read_digits(const char *at, const char *end, bool fraction,
                                      Significand *number)
{
    for (; end - at >= 8 && number->digits < UINT64_C(100000000000); at += 8) {
        const uint64_t word = load_word(at) ^ 0x3030303030303030U;
        if (((word + 0x7676767676767676U) | word) & 0x8080808080808080U)
            break;
        number->digits = number->digits * 100000000 + join_eight_digits(word);
        number->exponent -= fraction ? 8 : 0;
    }
    for (; at < end && is_digit(*at); at++) {
        if (number->digits < UINT64_C(1000000000000000000)) {
            number->digits = number->digits * 10 + (uint64_t)(*at - '0');
            number->exponent -= fraction;
        } else {
            number->truncated |= *at != '0';
            number->exponent += !fraction;
        }
    }
    return at;
}

/* The bytes that a sign takes at the start: 1, or 3 for the typographic minus, U+2212. */
static inline size_t sign_length(Text text)
{
    if (__builtin_expect(text.bytes[0] == '\xE2', 0))
        return text_starts_with(text, text_of("\xE2\x88\x92")) ? 3 : 0;
    return is_sign(text.bytes[0]);
}

/* Returns the exponent's end, or `at` if there is none. */
static const char *read_exponent(const char *at, const char *end, int64_t *exponent)
{
    if (end - at < 2)
        return at;
    const char *const first = at + 1 + sign_length(text_between(at + 1, end));
    const char *digit = first;
    int64_t size = 0;
    for (; digit < end && is_digit(*digit); digit++)
        if (size < 100000) /* far beyond what NUMBER_LIMIT digits can offset */
            size = size * 10 + (*digit - '0');
    *exponent += first > at + 1 && at[1] != '+' ? -size : size;
    return digit > first ? digit : at;
}

/* The program never calls setlocale, so strtod's decimal mark is the point. */
static __attribute__((noinline)) double read_by_strtod(Text text, char mark)
{
    char copy[NUMBER_LIMIT];
    size_t length = 0;
    for (; text.length > 0; text = text_after(text, size_max(sign_length(text), 1))) {
        const char byte = text.bytes[0];
        copy[length++] = (char)(byte == mark               ? '.'
                                : is_exponent_letter(byte) ? 'e'
                                : byte == '\xE2'           ? '-'
                                                           : byte);
    }
    copy[length] = '\0';
    return fabs(strtod(copy, NULL));
}

static inline bool round_quickly(const Significand *number, double *value)
{
    double above = 0;
    return decimal_round(number->digits, number->exponent, value) &&
           (!number->truncated ||
            (decimal_round(number->digits + 1, number->exponent, &above) && above == *value));
}

/* Returns the end of the number that the text starts with, or NULL if there is none. */
static inline const char *read_syntax(Text text, char mark, Significand *number)
{
    if (text.length == 0)
        return NULL;
    const char *const end = text_end(text);
    const char *const start = text.bytes + sign_length(text);
    const char *at = read_digits(start, end, false, number);
    const bool marked = at < end && *at == mark;
    if (marked)
        at = read_digits(at + 1, end, true, number);
    if (at - start == marked)
        return NULL;
    return at < end && is_exponent_letter(*at) ? read_exponent(at, end, &number->exponent) : at;
}

Spelled number_spelling(Text text, char mark)
{
    Significand number = {0};
    if (text.length == 0 || read_syntax(text, mark, &number) != text_end(text))
        return SPELLS_NOTHING;
    for (; number.exponent < 0 && number.digits % 10 == 0 && number.digits > 0; number.exponent++)
        number.digits /= 10;
    return number.digits == 0 || (number.exponent >= 0 && !number.truncated) ? SPELLS_WHOLE
                                                                             : SPELLS_FRACTION;
}

__attribute__((flatten)) NumberStatus number_take(Text *rest, char mark, double *value)
{
    Significand number = {0};
    const char *at = read_syntax(*rest, mark, &number);
    if (!at)
        return NUMBER_INVALID;
    const Text text = text_between(rest->bytes, at);
    *rest = text_between(at, text_end(*rest));
    if (text.length >= NUMBER_LIMIT)
        return NUMBER_TOO_LONG;

    double size = 0;
    if (!round_quickly(&number, &size))
        size = read_by_strtod(text, mark);
    /* A product in place of a branch on the sign; adding zero turns -0 into 0. */
    *value = size * (1 - 2 * ((text.bytes[0] == '-') | (text.bytes[0] == '\xE2'))) + 0.0;
    return isfinite(size) ? NUMBER_OK : NUMBER_OVERFLOW;
}

__attribute__((flatten)) NumberStatus number_read(Text text, char mark, double *value)
{
    const NumberStatus status = number_take(&text, mark, value);
    return text.length == 0 ? status : NUMBER_INVALID;
}

__attribute__((flatten)) double number_value(Text text, char mark)
{
    double value = 0;
    number_read(text, mark, &value);
    return value;
}
