/* One thread's way through an input: it passes rows to the sink, and counts to the block counts. */
#ifndef CHULL_INPUT_FORMATS_CURSOR_H
#define CHULL_INPUT_FORMATS_CURSOR_H

#include "input/formats/format.h"

typedef struct {
    Reader *reader; /* NULL in a trial, which leaves no trace */
    const ReadOptions *options;
    RowSink *sink;
    Block block;
    Scan scan;
    Text line; /* of a table, the row that is being read the plain way */
    Tally tally;
    unsigned noted; /* a bit for each kind of finding in this block */
    uint64_t row_id_after_footers;
    bool stopped; /* by the sink */
    Rows rows;
} Cursor;

void cursor_open(Cursor *cursor, Reader *reader, const ReadOptions *options, RowSink *sink);
void cursor_close(Cursor *cursor);

/* Hands the block's counts, and any fault, to the block counts. */
void cursor_leave_block(Cursor *cursor);

/* Gives the sink the rows in hand. */
void cursor_flush(Cursor *cursor);

/* Gives the sink the number of the current line. */
void cursor_tell_line(const Cursor *cursor);

/* Adds a row with the next row id. There must be a sink, and room for the row. */
static inline Row *cursor_add(Cursor *cursor, const double *at)
{
    if (cursor->sink->wants_first_line)
        cursor_tell_line(cursor);
    Rows *rows = &cursor->rows;
    double *sides = rows_near(rows, rows->count);
    for (size_t axis = 0; axis < rows->axes; axis++) {
        sides[axis] = at[axis];
        sides[rows->axes + axis] = -at[axis];
    }
    Row *row = &rows->at[rows->count++];
    *row = (Row){{"", 0}, {"", 0}, cursor->scan.row_id++, 0};
    return row;
}

static inline bool cursor_goes_on(const Cursor *cursor)
{
    return !cursor->scan.failed && !cursor->stopped;
}

/* Keeps the scan's failure as a finding about the next row, if it is the block's first such. */
void cursor_note(Cursor *cursor, FindingKind kind);

/* Steps over a row that gives no point. */
void cursor_pass(Cursor *cursor);

/* Counts an invalid row, whose fault is in the scan's failure. Returns whether it is skipped;
 * otherwise the scan has failed, and the caller may add advice. */
bool cursor_reject(Cursor *cursor, bool only_missing);

void cursor_reject_place(Cursor *cursor, const double *at, uint64_t point);

bool cursor_admit_amounts(Cursor *cursor, const double *at, uint64_t point);

/* Whether the point is to be added. If not, it is counted as missing or rejected as out of range.
 * `point` is its number from 1 in input without lines, and otherwise 0. */
static inline bool cursor_admit(Cursor *cursor, const double *at, uint64_t point)
{
    const ReadOptions *options = cursor->options;
    size_t missing = 0;
    while (options->has_missing && missing < cursor->rows.axes && at[missing] == options->missing)
        missing++;
    if (missing == cursor->rows.axes) {
        cursor->tally.absent++;
        cursor_pass(cursor);
        return false;
    }
    if (options->mixture.kind)
        return cursor_admit_amounts(cursor, at, point);
    const bool fits = !cursor->options->on_globe ||
                      (fabs(at[1]) <= MOST_LATITUDE && fabs(at[0]) <= MOST_LONGITUDE);
    if (!fits)
        cursor_reject_place(cursor, at, point);
    return fits;
}

/* Moves the scan on within a block, and adds up to ROW_BATCH rows. */
typedef void BlockStep(void *state, Cursor *cursor);

/* A format's `read` and `presample`, from its step. A spot starts at a line, or else at a multiple
 * of `record_bytes`. It may lie inside a quoted field, so its rows are only likely to be real.
 * Blocks of text are previewed with a state of their own. */
void cursor_read_blocks(Reader *reader, RowSink *sink, BlockStep *step, void *state,
                        void *preview_state);
void cursor_presample_blocks(Reader *reader, RowSink *sink, BlockStep *step, void *state,
                             size_t record_bytes);

#endif
