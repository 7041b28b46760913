/* The form of a record that a text repeats, such as "v 1 2 3\n": fixed bytes, with holes between.
 */
#ifndef CHULL_INPUT_SIMD_PATTERN_H
#define CHULL_INPUT_SIMD_PATTERN_H

#include "base/text.h"

enum {
    MOST_HOLES = 64,
    MATCHING_REACH = 192,   /* no record is found in a text's last bytes, up to so many */
    MOST_FIXED_BYTES = 1024 /* in a record */
};

typedef enum {
    HOLE_COORDINATE,
    HOLE_NUMBER, /* which must be valid, but is not used */
    HOLE_TEXT,   /* any bytes up to a line end or one of three stops */
    HOLE_NONE    /* at the end of the record */
} HoleKind;

/* Fixed bytes, and the hole after them. */
typedef struct {
    uint64_t word, mask; /* the fixed bytes after any whole words, as load_word gives them */
    uint32_t start, words, length; /* of the fixed bytes */
    uint32_t slot;                 /* among the record's coordinates, or its other numbers */
    HoleKind kind;
    char stops[3];
} Piece;

typedef struct {
    Piece pieces[MOST_HOLES + 1];
    char fixed[MOST_FIXED_BYTES + sizeof(uint64_t)];
    size_t points, numbers, lines; /* in a record; the numbers are those that are not used */
    size_t length;                 /* of the record that it was learnt from */
} Pattern;

#endif
