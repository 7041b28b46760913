#include "input/formats/cursor.h"

#include <inttypes.h>

enum {
    PRESAMPLE_SPOTS = 64,
    SPOT_BYTES = 1 << 11,
    PREVIEW_BYTES = 1 << 12,
    LAST_SPOT_BYTES = 1 << 16,
    LEAST_PRESAMPLED_BYTES = 1 << 22
};

void cursor_open(Cursor *cursor, Reader *reader, const ReadOptions *options, RowSink *sink)
{
    const size_t axes = axis_count(options);
    *cursor = (Cursor){reader, options, sink,
                       .rows = {axes, 0, memory_new(ROW_BATCH, sizeof(Row)),
                                memory_new(ROW_BATCH * axes, 2 * sizeof(double)),
                                memory_new(ROW_BATCH * axes, sizeof(Text))}};
}

void cursor_close(Cursor *cursor)
{
    free(cursor->rows.at);
    free(cursor->rows.boxes);
    free(cursor->rows.numbers);
    free(cursor->block.buffer);
}

void cursor_flush(Cursor *cursor)
{
    if (cursor->rows.count > 0 && cursor->sink && !cursor->stopped)
        cursor->stopped = !cursor->sink->take(cursor->sink, &cursor->rows);
    cursor->rows.count = 0;
}

void cursor_tell_line(const Cursor *cursor)
{
    const Reader *reader = cursor->reader;
    if (reader->body_line > 0)
        cursor->sink->first_line =
            reader->body_line + block_counts_before(&reader->counts, cursor->block.number).lines +
            cursor->scan.lines;
    cursor->sink->wants_first_line = false;
}

void cursor_note(Cursor *cursor, FindingKind kind)
{
    const Scan *scan = &cursor->scan;
    const uint64_t block = cursor->block.number;
    if (cursor->reader && !(cursor->noted & 1U << kind))
        block_counts_note(&cursor->reader->counts, kind,
                          &(Finding){true, block, scan->lines, scan->row_id - first_row_id(block),
                                     scan->failure, scan->row});
    cursor->noted |= 1U << kind;
}

void cursor_pass(Cursor *cursor)
{
    if (cursor->sink && cursor->sink->pass) {
        cursor_flush(cursor);
        cursor->sink->pass(cursor->sink, cursor->scan.row_id, cursor->line);
    }
    cursor->scan.row_id++;
}

bool cursor_reject(Cursor *cursor, bool only_missing)
{
    cursor->scan.failed = !cursor->options->skip_invalid;
    if (cursor->scan.failed)
        return false;
    cursor_note(cursor, FINDING_SKIPPED);
    if (!only_missing)
        cursor_note(cursor, FINDING_DAMAGED);
    cursor->tally.skipped++;
    cursor->tally.damaged += !only_missing;
    cursor_pass(cursor);
    return true;
}

void cursor_reject_place(Cursor *cursor, const double *at, uint64_t point)
{
    const bool latitude_fits = fabs(at[1]) <= MOST_LATITUDE;
    failure_set(&cursor->scan.failure, 0,
                latitude_fits ? "the longitude %.15g is beyond 360"
                              : "the latitude %.15g is beyond 90",
                at[!latitude_fits]);
    if (point > 0)
        failure_append(&cursor->scan.failure, " in point %" PRIu64, point);
    const bool has_columns = cursor->reader && cursor->reader->format->traits & TAKES_COLUMNS;
    if (at[0] == at[1])
        failure_append(&cursor->scan.failure, "; if it stands for no position, use --missing=%.15g",
                       at[0]);
    else
        suggest(&cursor->scan.failure, has_columns ? HINT_SWAP : HINT_LONGITUDE_FIRST);
    /* Were the columns swapped, or in metres, skipping would keep a few wrong rows or none. */
    const bool is_swappable = fabs(at[0]) <= MOST_LATITUDE && fabs(at[1]) <= MOST_LONGITUDE;
    const bool is_named = cursor->reader && cursor->reader->layout.axes.kind == AXES_DEGREES;
    const bool is_stray =
        cursor->scan.row_id > 0
            ? is_named || !is_swappable
            : is_named && !is_swappable && (latitude_fits || fabs(at[0]) <= MOST_LONGITUDE);
    if (!cursor_reject(cursor, false) && is_stray && at[0] != at[1])
        suggest(&cursor->scan.failure, HINT_SKIP_INVALID);
}

/* Returns false, and says why, if the row is no mixture. */
static bool judge_amounts(const Mixture *mixture, const double *at, size_t count, Failure *failure)
{
    double sum = 0;
    for (size_t part = 0; part < count; sum += at[part++])
        if (at[part] < 0)
            return FAIL(failure, 0, "%s is negative",
                        mixture->kind == AMOUNTS ? "an amount" : "a fraction");
    if (mixture->kind == AMOUNTS)
        return sum > 0 || FAIL(failure, 0, "the amounts have a total of 0");
    return rest_sign(MODEL_DECIMAL, at, count, mixture->tolerance) >= 0 ||
           FAIL(failure, 0, "the fractions sum to %.15g", sum);
}

bool cursor_admit_amounts(Cursor *cursor, const double *at, uint64_t point)
{
    const Mixture *mixture = &cursor->options->mixture;
    const size_t count = cursor->rows.axes - 1;
    Failure *failure = &cursor->scan.failure;
    if (judge_amounts(mixture, at, count, failure))
        return true;
    if (point > 0)
        failure_append(failure, " in point %" PRIu64, point);
    if (cursor_reject(cursor, false) || !cursor->reader)
        return false;
    bool is_negative = false;
    for (size_t part = 0; part < count; part++)
        is_negative |= at[part] < 0;
    const unsigned traits = cursor->reader->format->traits;
    if (!is_negative && (mixture->kind == FRACTIONS || traits & TAKES_COLUMNS))
        suggest(failure, mixture->kind == FRACTIONS ? HINT_ROUNDED_SHARES : HINT_MISSING_PART);
    if (traits & TAKES_SKIP_INVALID)
        suggest(failure, HINT_SKIP_INVALID);
    return false;
}

void cursor_leave_block(Cursor *cursor)
{
    Reader *reader = cursor->reader;
    const Scan *scan = &cursor->scan;
    cursor->tally.rows = scan->row_id - first_row_id(cursor->block.number);
    cursor->tally.lines = scan->lines;
    block_counts_close_block(&reader->counts, cursor->block.number, cursor->tally);
    if (scan->failed)
        cursor_note(cursor, FINDING_FAULT);
    const bool footer_is_fault = cursor->tally.footers > 0 && cursor->tally.skipped == 0 &&
                                 scan->row_id > cursor->row_id_after_footers;
    RowSink *sink = cursor->sink;
    const bool is_unwanted = sink->leave_block && !sink->leave_block(sink, cursor->block.number);
    if (scan->failed || footer_is_fault || is_unwanted)
        blocks_stop(&reader->blocks);
}

static void step_through(Cursor *cursor, BlockStep *step, void *state)
{
    while (cursor_goes_on(cursor) && cursor->scan.at < cursor->scan.end) {
        step(state, cursor);
        cursor_flush(cursor);
    }
}

/* These rows are real, as both parts start and end where rows do. */
static void preview_block(const Cursor *cursor, BlockStep *step, void *state)
{
    const Dialect *dialect = cursor->reader->blocks.dialect;
    const Text text = cursor->block.text;
    if (text.length < 4 * (size_t)PREVIEW_BYTES)
        return;
    const Text parts[] = {
        {text.bytes, whole_rows_length(dialect, (Text){text.bytes, PREVIEW_BYTES})},
        text_after(text,
                   whole_rows_length(dialect, (Text){text.bytes, text.length - PREVIEW_BYTES}))};
    Cursor ahead;
    cursor_open(&ahead, NULL, cursor->options, cursor->sink->preview);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        ahead.block.text = parts[i];
        ahead.scan.at = parts[i].bytes;
        ahead.scan.end = text_end(parts[i]);
        step_through(&ahead, step, state);
    }
    cursor_close(&ahead);
}

void cursor_read_blocks(Reader *reader, RowSink *sink, BlockStep *step, void *state,
                        void *preview_state)
{
    Cursor cursor;
    cursor_open(&cursor, reader, &reader->options, sink);
    Scan *scan = &cursor.scan;
    for (BlockStatus status;
         !cursor.stopped &&
         (status = blocks_next(&reader->blocks, &cursor.block, &scan->failure)) != BLOCK_NONE;) {
        scan->at = cursor.block.text.bytes;
        scan->end = text_end(cursor.block.text);
        scan->row_id = first_row_id(cursor.block.number);
        scan->row.length = 0;
        scan->failed = status == BLOCK_FAILED;
        scan->lines = scan->failed ? NO_LINE : 0;
        if (sink->preview && preview_state && !scan->failed)
            preview_block(&cursor, step, preview_state);
        if (sink->enter_block && preview_state)
            sink->enter_block(sink, cursor.tally.rows);
        cursor.tally = (Tally){0};
        cursor.noted = 0;
        progress_advance(reader->options.progress, cursor.block.text.length);
        step_through(&cursor, step, state);
        cursor_leave_block(&cursor);
    }
    cursor_close(&cursor);
}

static void enter_spot(Cursor *cursor, const Blocks *blocks, uint64_t start, size_t size)
{
    char *bytes = cursor->block.buffer;
    Scan *scan = &cursor->scan;
    size_t got = 0;
    scan->failed = !source_read_at(blocks->source, blocks->offset + (int64_t)start, bytes, size,
                                   &got, &scan->failure);
    scan->at = blocks->dialect ? find_line_end(bytes, bytes + got) : bytes;
    scan->end = bytes + got;
    if (blocks->dialect)
        scan->end =
            scan->at + whole_rows_length(blocks->dialect, text_between(scan->at, scan->end));
    memset(bytes + (scan->end - bytes), '\n', BLOCK_PADDING);
    cursor->block.text = text_between(scan->at, scan->end);
}

void cursor_presample_blocks(Reader *reader, RowSink *sink, BlockStep *step, void *state,
                             size_t record_bytes)
{
    int64_t bytes = reader->source.opened.st_size - reader->blocks.offset;
    if (reader->blocks.has_limit && bytes > 0)
        bytes = (int64_t)(size_min((size_t)bytes / record_bytes, reader->blocks.rows_left) *
                          record_bytes);
    if (reader->blocks.offset < 0 || bytes < LEAST_PRESAMPLED_BYTES)
        return;
    Cursor cursor;
    cursor_open(&cursor, NULL, &reader->options, sink);
    cursor.block.buffer = memory_new(LAST_SPOT_BYTES + BLOCK_PADDING, 1);
    for (uint64_t spot = 0; spot <= PRESAMPLE_SPOTS; spot++) {
        /* Points that spread outward end with their hull. */
        const bool last = spot == PRESAMPLE_SPOTS;
        const uint64_t start =
            last ? (uint64_t)bytes - LAST_SPOT_BYTES : (uint64_t)bytes / PRESAMPLE_SPOTS * spot;
        enter_spot(&cursor, &reader->blocks, start - start % record_bytes,
                   last ? LAST_SPOT_BYTES : SPOT_BYTES);
        step_through(&cursor, step, state);
    }
    cursor_close(&cursor);
}
