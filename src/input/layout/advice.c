#include "input/layout/advice.h"

#include <inttypes.h>

static const char *const hints[] = {
    [ADVISE_SKIP_INVALID] = "--skip-invalid passes over rows like this",
    [ADVISE_RAGGED] = "--ragged reads rows of any width",
    /* Either could be right, so neither is offered ready to paste. */
    [ADVISE_COMMENT_OR_ROW] =
        "give --comment a # if such lines are comments, or an empty value if they are rows",
    [ADVISE_HEADER] = "--header takes the first row for names",
    [ADVISE_COLUMNS] = "choose with -k X,Y",
    [ADVISE_SOLID_COLUMNS] = "choose with -k X,Y,Z",
    [ADVISE_GEOMETRY_COLUMN] = "choose with -k NAME",
    [ADVISE_SOLID] = "-3 reads points in space",
    [ADVISE_SOLID_OR_COLUMNS] = "use -3 for points in space, or choose two numbers with -k X,Y",
    [ADVISE_SWAP] = "the columns may be swapped, or not in degrees; -k takes the longitude first",
    [ADVISE_LONGITUDE_FIRST] =
        "the coordinates may be swapped, or not in degrees; the longitude must come first",
    [ADVISE_GLOBE] = "--geo finds hulls on the globe, and measures them in metres",
    [ADVISE_FLAT] = "-i flat takes the numbers in order, wherever the lines break",
    [ADVISE_DECIMAL_COMMA] =
        ("use --decimal-comma if it is the decimal mark, or -d , if it separates fields; "
         "a thousands separator must be removed"),
    [ADVISE_QUOTES] = "a separator inside a field needs quotes",
    [ADVISE_REMOVAL] = "mend the line, or remove it if it is no point",
    [ADVISE_JQ] = "make a table of it, as with jq -r '... | @csv'",
    [ADVISE_STRAIGHTEN] = "make lines of them, as with ogr2ogr -nlt CONVERT_TO_LINEAR",
};

bool advise(Failure *failure, Advice advice)
{
    if (advice.remedy == ADVISE_SKIP || advice.remedy == ADVISE_SKIP_TITLE)
        failure_append(failure, "; if it is no %s, use --skip=%" PRIu64,
                       advice.remedy == ADVISE_SKIP ? "point" : "count", advice.lines);
    else if (advice.remedy == ADVISE_COMMENT)
        failure_append(failure, "; --comment='%s%c' makes such lines comments",
                       excerpt(text_of(advice.comments)).text, advice.mark);
    else if (advice.remedy != ADVISE_NOTHING)
        failure_append(failure, "; %s", hints[advice.remedy]);
    return false;
}
