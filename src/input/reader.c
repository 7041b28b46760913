#include "input/reader.h"

#include <inttypes.h>

#include "base/list.h"
#include "input/layout/lookalike.h"

enum {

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
    blocks_start(blocks, &reader->source, traits & IS_BINARY ? NULL : &reader->layout.dialect,
                 reader->records.stride, reader->stops_there ? reader->stated_rows : ALL_ROWS);
    blocks->offset += blocks->offset < 0 ? 0 : (int64_t)reader->records.passed;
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
    /* The vector code does not test amounts. */
    if (options->mixture.kind)
        reader->options.instructions = NULL;
    failure->file = input_name(path);
    if (!source_open(&reader->source, path, failure) || !detect_format(reader, failure) ||
        (reader->format->open && !reader->format->open(reader, failure)) ||
        !style_complete(reader, failure))
        return false;
    if (reader->format->traits & IS_SPATIAL)
        reader->layout.axes.kind = AXES_POSITIONS;
    start(reader);
    return true;
}

bool reader_is_blank(const Reader *reader)
{
    return reader->layout.dialect.separator && !reader->layout.names &&
           reader->layout.first_row_line == 0;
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
    buffer_free(&reader->evidence.text);
    buffer_free(&reader->crs.json);
    free(reader->doubts.at);
    free(reader->properties.at);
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

/* A finding as a message, with any hint for its row. */
static Failure message_for(const Reader *reader, const Finding *finding, bool *has_hint)
{
    Failure message = finding->failure;
    message.line = line_of(reader, finding);
    *has_hint = false;
    if (finding->row.length == 0)
        return message;
    if (reader->layout.lookalike)
        *has_hint = !lookalike_advise(reader->layout.lookalike, &message);
    else if (!reader->stops_there)
        *has_hint = hints_add(&reader->evidence, &reader->options, finding->row, &message);
    else if (!reader->options.skip_invalid)
        suggest(&message, HINT_SKIP_INVALID);
    return message;
}

bool reader_finish(Reader *reader, uint64_t *rows, Failure *failure)
{
    const Finding *fault = block_counts_first_fault(&reader->counts);
    if (fault) {
        const Failure message = message_for(reader, fault, &(bool){0});
        return FAIL(failure, message.line, "%s", message.what);
    }
    const Tally total = block_counts_total(&reader->counts);
    *rows = total.rows;
    if (total.skipped == total.rows && total.damaged > 0) {
        fault = &reader->counts.earliest[FINDING_DAMAGED];
        return FAIL(failure, line_of(reader, fault), "%s; every row is invalid",
                    fault->failure.what);
    }
    return source_verify(&reader->source, failure) &&
           (!reader->format->finish || reader->format->finish(reader, total.rows, failure));
}

static void notice_rows(const Reader *reader, uint64_t skipped, Notices *notices)
{
    const Finding *found = reader->counts.earliest;
    bool has_hint = false;
    if (skipped > 0) {
        const Failure first = message_for(reader, &found[FINDING_SKIPPED], &has_hint);
        notices_warn(notices, first.line, "skipped %" PRIu64 " invalid row%s: %s", skipped,
                     skipped == 1 ? "" : "s, of which this is the first", first.what)
            ->severity = SEVERITY_REMARK;
    }
    if (found[FINDING_MISFIT].noted) {
        const Failure misfit = message_for(reader, &found[FINDING_MISFIT], &has_hint);
        if (has_hint)
            notices_warn(notices, misfit.line, "skipped as invalid: %s", misfit.what);
    }
    if (found[FINDING_SHIFTED].noted)
        notices_warn(notices, line_of(reader, &found[FINDING_SHIFTED]),
                     "this row was read, but has %s", found[FINDING_SHIFTED].failure.what);
    if (found[FINDING_DOUBT].noted)
        notices_warn(notices, line_of(reader, &found[FINDING_DOUBT]), "%s",
                     found[FINDING_DOUBT].failure.what);
}

void reader_doubts(const Reader *reader, bool is_counted, Notices *notices)
{
    for (size_t i = 0; i < reader->doubts.count; i++) {
        const Failure *doubt = &reader->doubts.at[i];
        if (!is_counted || doubt->line >= reader->body_line ||
            doubt->line == reader->layout.header_line)
            list_add(notices, *doubt);
    }
}

void reader_notices(const Reader *reader, const char *path, bool numbered, Notices *notices)
{
    const size_t first = notices->count;
    const Tally total = block_counts_total(&reader->counts);
    reader_doubts(reader, reader->count_row.stated > 0 && reader->count_row.stated == total.rows,
                  notices);
    const size_t before_count = notices->count;
    audit_count(&reader->count_row, total.rows, notices);
    if (notices->count > before_count)
        suggest_skip(&notices->at[before_count], reader->count_row.line);
    const size_t before_promises = notices->count;
    audit_promises(&reader->count_row, total.rows, total.skipped, notices);
    if (notices->count > before_promises && reader->layout.lookalike)
        lookalike_advise(reader->layout.lookalike, &notices->at[before_promises]);
    notice_rows(reader, total.skipped, notices);
    const Finding *gap = &reader->counts.earliest[FINDING_GAP];
    if (numbered && gap->noted && total.rows > 0 &&
        block_counts_rows_before(&reader->counts, gap) - 1 < total.rows - 1)
        notices_warn(notices, line_of(reader, gap),
                     "a line of bare separators is not counted, so later rows' numbers may be "
                     "lower than you expect");
    if (total.ends_in_total)
        notices_warn(notices, 0, "the last row looks like a total; if it is no point, remove it");
    if (reader->options.on_globe && reader->crs.system.kind == CRS_OTHER)
        notices_warn(notices, reader->crs.line,
                     "the coordinates are taken for degrees, but their reference system is '%s'; "
                     "convert them, as with ogr2ogr -t_srs EPSG:4326, or leave out --geo",
                     reader->crs.name.text);
    for (size_t i = first; i < notices->count; i++)
        notices->at[i].file = input_name(path);
}

void reader_set_precedent(const Reader *reader, Precedent *precedent)
{
    const Layout *layout = &reader->layout;
    if (!precedent->is_set)
        buffer_add(&precedent->opening, buffer_text(&reader->opening));
    precedent->is_set = true;
    if (precedent->name_count > 0 || !layout->names)
        return;
    precedent->name_count = layout->columns.count;
    for (size_t i = 0; i < precedent->name_count; i++)
        buffer_add(&precedent->names[i], buffer_text(&layout->names[i]));
}
