/* What one row of a table is, by the layout. The sample and the plain reader both ask here. */
#ifndef CHULL_INPUT_LAYOUT_JUDGE_H
#define CHULL_INPUT_LAYOUT_JUDGE_H

#include "input/layout/layout.h"

#define MARK_CLASH "both '.' and ',' are used in numbers '%s'; one may be a thousands separator"

typedef enum {
    ROW_VALID,
    ROW_MISSING, /* a coordinate is, and none is damaged */
    ROW_DAMAGED,
    ROW_DISGUISED, /* a coordinate has a value, which chull does not read */
    ROW_MISFIT,    /* of another width */
    ROW_FATAL      /* not even --skip-invalid passes over it */
} Verdict;

/* A row, and what came of it. */
typedef struct {
    const Fields *fields;
    Text text;
    char mark;  /* where the layout allows either, the one met so far, which this row may decide */
    double *at; /* for the coordinates; it may be NULL */
    Failure *failure; /* says why a row is not valid */
} Judged;

/* A geometry is valid if it starts as one; reading it is left to the caller. */
Verdict judge_row(const Layout *layout, Judged *row);

/* The same, whatever the row's width. */
Verdict judge_coordinates(const Layout *layout, Judged *row);

/* Whether the line is the header, or another line from above the table, come again. */
bool judge_repeats_heading(const Layout *layout, Text line);

/* Whether the row would be ignored at the end of the file: no digit, and another width. */
bool judge_could_be_footer(const Layout *layout, const Judged *row);

#endif
