/* Numbers as text, read the same in every locale. */
#ifndef CHULL_INPUT_CELLS_NUMBER_H
#define CHULL_INPUT_CELLS_NUMBER_H

#include "base/text.h"

typedef enum {
    NUMBER_OK,
    NUMBER_INVALID,
    NUMBER_OVERFLOW,
    NUMBER_TOO_LONG
} NumberStatus;

enum {
    NUMBER_LIMIT = 4096
};

/* Reads all of `text`, whose decimal mark is `mark`, as the nearest double. -0 becomes 0. */
NumberStatus number_read(Text text, char mark, double *value);

/* The same for the number that the text starts with, which is taken off it. */
NumberStatus number_take(Text *rest, char mark, double *value);

typedef enum {
    SPELLS_NOTHING,
    SPELLS_WHOLE,
    SPELLS_FRACTION
} Spelled;

/* What kind of number the text is, without working out its value. */
Spelled number_spelling(Text text, char mark);

/* number_read, for a text known to be valid. */
double number_value(Text text, char mark);

/* The decimal mark of a cell that may have either. */
static inline char mark_shown(Text text)
{
    return text_has(text, ',') ? ',' : '.';
}

static inline bool is_exponent_letter(char byte)
{
    return (byte | 0x20) == 'e' || (byte | 0x20) == 'd';
}

static inline bool is_sign(char byte)
{
    return byte == '-' || byte == '+';
}

/* Eight digit values, the most significant in the lowest byte, as one number. */
static inline uint64_t join_eight_digits(uint64_t digits)
{
    digits = (digits * 10 + (digits >> 8)) & 0x00FF00FF00FF00FFU;
    digits = (digits * 100 + (digits >> 16)) & 0x0000FFFF0000FFFFU;
    return (digits * 10000 + (digits >> 32)) & 0xFFFFFFFFU;
}

#endif
