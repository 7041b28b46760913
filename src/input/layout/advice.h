/* The one place that words a hint. An option that is offered with its value must lead to the right
 * answer or to another message, so callers offer only what they have evidence for. */
#ifndef CHULL_INPUT_LAYOUT_ADVICE_H
#define CHULL_INPUT_LAYOUT_ADVICE_H

#include "base/failure.h"

typedef enum {
    ADVISE_NOTHING,
    ADVISE_SKIP_INVALID,
    ADVISE_RAGGED,
    ADVISE_SKIP,       /* `lines` of them */
    ADVISE_SKIP_TITLE, /* the same, for a line that was taken for a count */
    ADVISE_COMMENT,    /* `mark`, besides the `comments` */
    ADVISE_COMMENT_OR_ROW,
    ADVISE_HEADER,
    ADVISE_COLUMNS,
    ADVISE_SOLID_COLUMNS,
    ADVISE_GEOMETRY_COLUMN,
    ADVISE_SOLID,
    ADVISE_SOLID_OR_COLUMNS,
    ADVISE_SWAP,
    ADVISE_LONGITUDE_FIRST,
    ADVISE_GLOBE,
    ADVISE_FLAT,
    ADVISE_DECIMAL_COMMA,
    ADVISE_QUOTES,
    ADVISE_REMOVAL,
    ADVISE_JQ,
    ADVISE_STRAIGHTEN
} Remedy;

typedef struct {
    Remedy remedy;
    uint64_t lines;
    const char *comments;
    char mark;
} Advice;

/* Adds the hint to the message. Returns false, for `return advise(...)`. */
bool advise(Failure *failure, Advice advice);

static inline bool suggest(Failure *failure, Remedy remedy)
{
    return advise(failure, (Advice){.remedy = remedy});
}

#endif
