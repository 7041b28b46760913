/* The wording of the hints that end a message. Those for a table's lines are found by trying
 * options, in layout/hints.c. */
#ifndef CHULL_INPUT_HINT_H
#define CHULL_INPUT_HINT_H

#include "base/failure.h"

typedef enum {
    HINT_NOTHING,
    HINT_SKIP_INVALID,
    HINT_COMMENT_OR_ROW,
    HINT_HEADER,
    HINT_COLUMNS,
    HINT_GEOMETRY_COLUMN,
    HINT_SPACE,
    HINT_SPACE_OR_COLUMNS,
    HINT_CHOOSE_NUMBERS,
    HINT_TRANSPOSE,
    HINT_SWAP,
    HINT_LONGITUDE_FIRST,
    HINT_GLOBE,
    HINT_FLAT,
    HINT_DECIMAL_COMMA,
    HINT_JQ,
    HINT_STRAIGHTEN,
    HINT_MISSING_PART,
    HINT_ABSENT_PART,
    HINT_ROUNDED_SHARES
} Hint;

/* These add a hint to the message. They return false, for `return suggest(...)`. */
bool suggest(Failure *failure, Hint hint);
bool suggest_skip(Failure *failure, uint64_t lines);

#endif
