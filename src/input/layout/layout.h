/* How a text is laid out. This is worked out once, from its first rows; readers only apply it. */
#ifndef CHULL_INPUT_LAYOUT_H
#define CHULL_INPUT_LAYOUT_H

#include "base/axes.h"
#include "input/layout/columns.h"

enum {
    EITHER_MARK = 0
};

#define MARK_CLASH "both '.' and ',' are used in numbers '%s'; one may be a thousands separator"
#define COMMENT_ADVICE "say which with --comment='#' or --comment=''"

/* What is needed to print a table's rows again. */
typedef struct {
    char separator;
    Columns columns;
    Buffer header;
    size_t header_indent; /* bytes of comment mark before the names */
    bool header_one_short;
} TableStyle;

typedef struct {
    bool flat;
    Dialect dialect;
    char mark;
    char terminator; /* the last byte of the first row's line end */
    Columns columns;
    size_t least_width, width; /* see layout_fits */
    size_t usual_width;
    size_t body_offset;                              /* in the head */
    uint64_t header_line, body_line, first_row_line; /* 0 for none */
    uint64_t title_lines; /* what to --skip if the first row is really a title; 0 if it seems not */
    uint64_t promised_rows, promise_line; /* the line is 0 if there is no point count */
    TableStyle style;
    Axes axes;
} Layout;

typedef enum {
    LAYOUT_FOUND,
    LAYOUT_NEEDS_MORE,
    LAYOUT_FAILED
} LayoutStatus;

LayoutStatus layout_find(Head head, const ReadOptions *options, Layout *layout, Failure *failure);

/* Whether a row may have `count` fields, of which the last that is not empty is number `filled`. */
static inline bool layout_fits(const Layout *layout, size_t count, size_t filled)
{
    return count == layout->usual_width ||
           (count >= layout->least_width && filled <= layout->width);
}

#endif
