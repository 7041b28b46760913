#include "input/reader.h"

#include <inttypes.h>

#include "input/detect.h"
#include "input/layout/counts.h"

enum {
    FIRST_LOOK = 1 << 15,
    MOST_PIPE_THREADS = 4
};

const char *input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "(standard input)" : path;
}

static void start(Reader *reader)
{
    const unsigned traits = reader->format->traits;
    Blocks *blocks = &reader->blocks;
    blocks_start(blocks, &reader->source, traits & IS_BINARY ? NULL : &reader->layout.dialect);
    blocks->offset += reader->records.passed;
    block_counts_start(&reader->counts, traits & IS_STREAM);
    const int64_t bytes = blocks->offset < 0 ? 0 : reader->source.opened.st_size - blocks->offset;
    progress_enter(reader->options.progress, STAGE_READING, bytes > 0 ? (uint64_t)bytes : 0);
    reader->started = true;
}

static void stop(Reader *reader)
{
    blocks_free(&reader->blocks);
    block_counts_free(&reader->counts);
}

bool reader_open(Reader *reader, const char *path, const ReadOptions *options, Failure *failure)
{
    *reader = (Reader){.options = *options};
    failure->file = input_name(path);
    if (!source_open(&reader->source, path, failure) ||
        !source_peek(&reader->source, FIRST_LOOK, failure) || !detect_format(reader, failure) ||
        (reader->format->open && !reader->format->open(reader, failure)))
        return false;
    if (reader->format->traits & IS_SPATIAL)
        reader->layout.axes.kind = AXES_POSITIONS;
    start(reader);
    return true;
}

void reader_rewind(Reader *reader)
{
    stop(reader);
    start(reader);
}

void reader_close(Reader *reader)
{
    if (reader->started) {
        source_move_to_end(&reader->source);
        stop(reader);
    }
    layout_free(&reader->layout);
    buffer_free(&reader->opening);
    buffer_free(&reader->records.held);
    source_close(&reader->source);
}

size_t reader_useful_threads(const Reader *reader, size_t threads)
{
    if (reader->format->traits & IS_STREAM || reader->source.ended)
        return 1;
    if (reader->blocks.offset < 0)
        return size_min(threads, MOST_PIPE_THREADS);
    return size_min(threads, (size_t)reader->source.opened.st_size / BLOCK_BYTES / 2 + 1);
}

static uint64_t line_of(const Reader *reader, const Finding *finding)
{
    if (reader->body_line == 0 || finding->lines == NO_LINE)
        return 0;
    return reader->body_line + block_counts_before(&reader->counts, finding->block).lines +
           finding->lines;
}

bool reader_finish(const Reader *reader, uint64_t *rows, Failure *failure)
{
    const Finding *fault = block_counts_first_fault(&reader->counts);
    if (fault)
        return FAIL(failure, line_of(reader, fault), "%s", fault->failure.what);
    const Tally total = block_counts_total(&reader->counts);
    *rows = total.rows;
    if (total.skipped == total.rows && total.damaged > 0) {
        fault = &reader->counts.earliest[FINDING_DAMAGED];
        return FAIL(failure, line_of(reader, fault), "%s; every row is invalid",
                    fault->failure.what);
    }
    return !reader->format->finish || reader->format->finish(reader, total.rows, failure);
}

Failure *notices_add(Notices *notices, const char *file)
{
    notices->at = memory_grow(notices->at, &notices->capacity, notices->count + 1, sizeof(Failure));
    notices->at[notices->count] = (Failure){.file = file};
    return &notices->at[notices->count++];
}

static void notice_skipped(const Reader *reader, uint64_t skipped, const char *file,
                           Notices *notices)
{
    const Finding *first = &reader->counts.earliest[FINDING_SKIPPED];
    Failure *notice = notices_add(notices, file);
    failure_set(notice, line_of(reader, first), "skipped %" PRIu64 " invalid row%s: %s", skipped,
                skipped == 1 ? "" : "s, of which this is the first", first->failure.what);
    if (notice->line <= reader->layout.for_preamble.lines)
        advise(notice, reader->layout.for_preamble);
    const Finding *readable = &reader->counts.earliest[FINDING_READABLE];
    if (readable->noted)
        failure_set(notices_add(notices, file), line_of(reader, readable),
                    "warning: skipped as invalid: %s", readable->failure.what);
}

void reader_notices(const Reader *reader, const char *path, bool numbered, Notices *notices)
{
    const char *file = input_name(path);
    const Tally total = block_counts_total(&reader->counts);
    if (total.skipped > 0)
        notice_skipped(reader, total.skipped, file, notices);
    const CountLine *suspicion = &reader->layout.suspicion;
    if (counts_match(suspicion, total.rows - 1)) {
        Failure *notice = notices_add(notices, file);
        failure_set(notice, suspicion->line,
                    "warning: this row was read as a point, but seems to count the %" PRIu64
                    " below it",
                    total.rows - 1);
        advise(notice, (Advice){ADVISE_SKIP, .lines = suspicion->line});
    }
    if (reader->layout.stranger_line > 0) {
        Failure *notice = notices_add(notices, file);
        failure_set(notice, reader->layout.stranger_line,
                    "warning: this row was read as a point, but the others start with a number");
        advise(notice, reader->layout.for_stranger);
    }
    const Finding *gap = &reader->counts.earliest[FINDING_GAP];
    if (numbered && gap->noted &&
        block_counts_rows_before(&reader->counts, gap) - 1 < total.rows - 1 && total.rows > 0)
        failure_set(notices_add(notices, file), line_of(reader, gap),
                    "warning: a line of bare separators is not counted, so later rows' numbers may "
                    "be lower than you expect");
    if (total.ends_in_total)
        failure_set(notices_add(notices, file), 0,
                    "warning: the last row looks like a total; if it is no point, remove it");
}
