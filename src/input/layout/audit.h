/* Checks a layout against the sample. What is surely wrong is a fault, and what is possible but
 * unproved is a warning. The rows themselves are judged as they are read. */
#ifndef CHULL_INPUT_LAYOUT_AUDIT_H
#define CHULL_INPUT_LAYOUT_AUDIT_H

#include "input/layout/layout.h"

/* What starts a comment or a segment in other programs' files. */
#define COMMON_MARKS ">%;!/*@"

enum {
    MOST_CLAIMS = 4
};

/* What the top of a table may say about the number of its rows. */
typedef struct {
    uint64_t stated; /* by a line above the table, or 0. If it is right, no title was a row */
    uint64_t line;   /* of the first row, if that may be no point but one of these counts; or 0 */
    uint64_t claims[MOST_CLAIMS];
    size_t count;
    uint64_t promises[MOST_CLAIMS]; /* by lines that can mean nothing else; one must be kept */
    size_t promise_count;
    uint64_t promise_line; /* the last of those */
} CountRow;

/* Adds the warnings about the lines at the top of the table, or fails. */
bool audit_lines(const Sample *sample, const Layout *layout, const ReadOptions *options,
                 Notices *doubts, Failure *failure);

/* Adds the warnings about the choice of columns, each with the -k that settles it. */
void audit_columns(const Sample *sample, const Layout *layout, const ReadOptions *options,
                   Notices *doubts);

/* If a column other than the chosen ones holds places, says so at the end of the message. `chosen`
 * may be NULL. */
bool audit_find_places(const Sample *sample, const Columns *chosen, const ReadOptions *options,
                       Failure *message);

CountRow audit_count_row(const Sample *sample, const Layout *layout);

/* Adds a warning if the row counts those below it. `rows` includes the row itself. */
void audit_count(const CountRow *counts, uint64_t rows, Notices *doubts);

/* Adds a warning if a line above the table gives a count that the rows do not meet. */
void audit_promises(const CountRow *counts, uint64_t rows, uint64_t skipped, Notices *doubts);

#endif
