/* The wording of the hints that end a message. Those for a table's lines are found by trying
 * options, in layout/hints.c. */
#ifndef CHULL_INPUT_HINT_H
#define CHULL_INPUT_HINT_H

#include <inttypes.h>

#include "base/failure.h"

#define HINT_NOTHING NULL
#define HINT_SKIP_INVALID "--skip-invalid passes over rows like this"
/* Either could be right, so neither is offered ready to paste. */
#define HINT_COMMENT_OR_ROW \
    "give --comment a # if such lines are comments, or an empty value if they are rows"
#define HINT_RAGGED "--ragged reads rows of any width"
#define HINT_NO_QUOTES "--no-quotes reads a quote as an ordinary character"
#define HINT_HEADER "--header takes the first row for names"
#define HINT_COLUMNS "choose with -k X,Y"
#define HINT_GEOMETRY_COLUMN "choose with -k NAME"
#define HINT_SPACE "-3 reads points in space"
#define HINT_SPACE_OR_COLUMNS "use -3 for points in space, or choose two numbers with -k X,Y"
#define HINT_CHOOSE_NUMBERS "-k chooses among them, as in -k 1-3"
#define HINT_TRANSPOSE "a point must be a row, so if each row is an axis, transpose the array"
#define HINT_SWAP "the columns may be swapped, or not in degrees; -k takes the longitude first"
#define HINT_LONGITUDE_FIRST \
    "the coordinates may be swapped, or not in degrees; the longitude must come first"
#define HINT_GLOBE "--geo finds hulls on the globe, and measures them in metres"
#define HINT_FLAT "-i flat takes the numbers in order, wherever the lines break"
#define HINT_DECIMAL_COMMA                                                            \
    "use --decimal-comma if it is the decimal mark, or -d , if it separates fields; " \
    "a thousands separator must be removed"
#define HINT_JQ "make a table of it, as with jq -r '... | @csv'"
#define HINT_STRAIGHTEN "make lines of them, as with ogr2ogr -nlt CONVERT_TO_LINEAR"
#define HINT_MISSING_PART "the row may have a part that -k leaves out"
#define HINT_ABSENT_PART "a part that is absent needs a 0"
#define HINT_ROUNDED_SHARES "if that is rounding, a larger -e allows for it"

/* These add a hint to the message. They return false, for `return suggest(...)`. */
static inline bool suggest(Failure *failure, const char *hint)
{
    if (hint)
        failure_append(failure, "; %s", hint);
    return false;
}

static inline bool suggest_skip(Failure *failure, uint64_t lines)
{
    failure_append(failure, "; if it is no point, use --skip=%" PRIu64, lines);
    return false;
}

#endif
