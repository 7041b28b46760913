/* The form of a record that a text repeats, such as "v 1 2 3\n": fixed bytes, with holes between.
 */
#ifndef CHULL_INPUT_SIMD_PATTERN_H
#define CHULL_INPUT_SIMD_PATTERN_H

#include "base/text.h"

enum {
    MOST_HOLES = 64,
    MOST_FIXED_BYTES = 1024, /* in a record */
    MATCHING_REACH = 128,    /* bytes that must follow a record, and then its length, to find it */
    /* The numerals are the digits, the point, the minus and, as it lies among them, the slash. */
    FIRST_NUMERAL = '-',
    LAST_NUMERAL = '9'
};

typedef enum {
    HOLE_COORDINATE,
    HOLE_NUMBER, /* which must be valid, but is not used */
    HOLE_TEXT    /* any bytes up to a line end or one of three stops */
} HoleKind;

/* A hole, and the fixed bytes up to the next. A record's last piece runs on into the next record.
 */
typedef struct {
    HoleKind kind;
    uint32_t slot; /* among the record's coordinates, or its other numbers */
    char stops[3];
    uint32_t start, length;    /* of the fixed bytes */
    bool pads_start, pads_end; /* whether any spaces may come before them, and after them */
} Piece;

typedef struct {
    Piece pieces[MOST_HOLES];
    char fixed[2 * MOST_FIXED_BYTES + sizeof(uint64_t)];
    uint32_t opening; /* fixed bytes before the first hole, which end the last piece */
    size_t holes, points, numbers, lines; /* in a record; the numbers are those that are not used */
    size_t length;                        /* of the record that it was learnt from */
    bool may_have_stray_numerals;         /* in its fixed bytes or its texts */
    bool is_padded;                       /* whether the pieces may be */
} Pattern;

#endif
