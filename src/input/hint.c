#include "input/hint.h"

#include <inttypes.h>

static const char *const hints[] = {
    [HINT_SKIP_INVALID] = "--skip-invalid passes over rows like this",
    /* Either could be right, so neither is offered ready to paste. */
    [HINT_COMMENT_OR_ROW] =
        "give --comment a # if such lines are comments, or an empty value if they are rows",
    [HINT_HEADER] = "--header takes the first row for names",
    [HINT_COLUMNS] = "choose with -k X,Y",
    [HINT_GEOMETRY_COLUMN] = "choose with -k NAME",
    [HINT_SPACE] = "-3 reads points in space",
    [HINT_SPACE_OR_COLUMNS] = "use -3 for points in space, or choose two numbers with -k X,Y",
    [HINT_CHOOSE_NUMBERS] = "-k chooses among them, as in -k 1-3",
    [HINT_TRANSPOSE] = "a point must be a row, so if each row is an axis, transpose the array",
    [HINT_SWAP] = "the columns may be swapped, or not in degrees; -k takes the longitude first",
    [HINT_LONGITUDE_FIRST] =
        "the coordinates may be swapped, or not in degrees; the longitude must come first",
    [HINT_GLOBE] = "--geo finds hulls on the globe, and measures them in metres",
    [HINT_FLAT] = "-i flat takes the numbers in order, wherever the lines break",
    [HINT_DECIMAL_COMMA] =
        ("use --decimal-comma if it is the decimal mark, or -d , if it separates fields; "
         "a thousands separator must be removed"),
    [HINT_JQ] = "make a table of it, as with jq -r '... | @csv'",
    [HINT_STRAIGHTEN] = "make lines of them, as with ogr2ogr -nlt CONVERT_TO_LINEAR",
    [HINT_MISSING_PART] = "the row may have a part that -k leaves out",
    [HINT_ABSENT_PART] = "a part that is absent needs a 0",
    [HINT_ROUNDED_SHARES] = "if that is rounding, a larger -e allows for it",
};

bool suggest(Failure *failure, Hint hint)
{
    if (hint != HINT_NOTHING)
        failure_append(failure, "; %s", hints[hint]);
    return false;
}

bool suggest_skip(Failure *failure, uint64_t lines)
{
    failure_append(failure, "; if it is no point, use --skip=%" PRIu64, lines);
    return false;
}
