/* How a table is laid out. This is worked out once, from its first rows; readers only apply it. */
#ifndef CHULL_INPUT_LAYOUT_LAYOUT_H
#define CHULL_INPUT_LAYOUT_LAYOUT_H

#include "input/layout/advice.h"
#include "input/layout/columns.h"

enum {
    EITHER_MARK = 0,
    MOST_CLAIMS = 4,
    MOST_HEADINGS = 16
};

/* What is needed to print a table's rows again. */
typedef struct {
    char separator;
    Columns columns;
    Buffer header;
    size_t header_indent; /* bytes of comment mark before the names */
    bool header_one_short;
} TableStyle;

/* A line that may say how many points follow. */
typedef struct {
    uint64_t line; /* 0 if there is none */
    uint64_t claims[MOST_CLAIMS];
    size_t count;
    bool stands_out; /* from the rows below it */
} CountLine;

typedef struct {
    Dialect dialect;
    char mark;
    char terminator; /* the last byte of the first row's line end */
    Shape shape;
    Columns columns;
    Axes axes;
    TableStyle style;

    size_t least_width, width, usual_width; /* see layout_has_width */
    bool ragged;

    size_t body_offset;                              /* in the head */
    uint64_t header_line, body_line, first_row_line; /* 0 for none */
    Buffer headings[MOST_HEADINGS]; /* the last lines above the table, which may come again */
    size_t heading_count;
    bool header_passes_for_row;

    CountLine promise;   /* no point, and must be right */
    CountLine suspicion; /* the first point */

    /* What the sample shows of the advice for a bad row. */
    Advice for_preamble; /* when --skip-invalid has let doubtful lines above the table pass */
    Advice overdue; /* for a line that would be misread, or dropped, once another hint is taken */
    uint64_t overdue_line;
    Advice for_stranger; /* for a valid row that may be no point */
    uint64_t stranger_line;
    uint32_t marks_in_use; /* bits for the COMMON_MARKS that start valid rows */
} Layout;

typedef enum {
    LAYOUT_FOUND,
    LAYOUT_NEEDS_MORE,
    LAYOUT_FAILED
} LayoutStatus;

/* The layout must be freed whatever the status. */
LayoutStatus layout_find(Head head, const ReadOptions *options, Layout *layout, Failure *failure);
void layout_free(Layout *layout);

/* Whether a row of `count` fields, of which the last that is not empty is number `filled`, has the
 * table's width. */
static inline bool layout_has_width(const Layout *layout, size_t count, size_t filled)
{
    return count == layout->usual_width ||
           (count >= layout->least_width && filled <= layout->width);
}

static inline bool layout_fits(const Layout *layout, size_t count, size_t filled)
{
    return layout_has_width(layout, count, filled) ||
           (layout->ragged && count > last_coordinate(&layout->columns));
}

#endif
