/* What one row of a table is, by the layout. The plain reader asks here, and so do the hints. */
#ifndef CHULL_INPUT_LAYOUT_JUDGE_H
#define CHULL_INPUT_LAYOUT_JUDGE_H

#include "input/layout/layout.h"

#define MARK_CLASH "both '.' and ',' are used in numbers '%s'; one may be a thousands separator"

typedef enum {
    ROW_VALID,
    ROW_SHIFTED, /* valid under --ragged, but its cells may not be in their columns */
    ROW_MISSING, /* a coordinate is, and none is damaged */
    ROW_DAMAGED,
    ROW_DISGUISED,  /* a coordinate has a value, which chull does not read */
    ROW_MISFIT,     /* of another width */
    ROW_DISORDERED, /* the same, and its cells seem to be out of place */
    ROW_FATAL       /* not even --skip-invalid passes over it */
} Verdict;

/* A row, and what came of it. */
typedef struct {
    const Fields *fields;
    Text text;
    char mark;  /* where the layout allows either, the one met so far, which this row may decide */
    double *at; /* for the coordinates */
    Failure *failure; /* says why a row is not valid */
    size_t point;     /* the only one to judge, from 1; 0 for all, of which `at` gets the last */
} Judged;

/* A geometry is valid if it starts as one; reading it is left to the caller. */
Verdict judge_row(const Layout *layout, Judged *row);

/* The verdict alone, with no coordinates and no reason. */
Verdict judge_fields(const Layout *layout, const Fields *fields);

/* Whether the coordinates are valid, whatever the row's width. */
bool judge_has_point(const Layout *layout, const Fields *fields);

/* Whether a wide row may owe its width to a separator inside a label before the coordinates. */
bool judge_label_is_split(const Layout *layout, const Fields *fields);

/* Whether the line is the header, or another line from above the table, come again. */
bool judge_repeats_heading(const Layout *layout, Text line);

/* Whether a row of `count` fields is judged by its coordinates alone, as the SIMD parser does. */
static inline bool judge_ignores_other_cells(const Layout *layout, size_t count, size_t filled)
{
    return count == layout->shape.width || layout->shape.width == 0 ||
           (layout->dialect.separator != BLANKS && layout_has_width(layout, count, filled));
}

/* Whether the row would be ignored at the end of the file: no digit, and another width. */
bool judge_could_be_footer(const Layout *layout, const Judged *row);

#endif
