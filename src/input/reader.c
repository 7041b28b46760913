#include "input/reader.h"

#include <inttypes.h>

#include "input/bytes/sniff.h"
#include "input/formats/npy.h"

enum {
    FIRST_LOOK = 1 << 15,
    MOST_PIPE_CURSORS = 4
};

const char *input_name(const char *path)
{
    return strcmp(path, "-") == 0 ? "(standard input)" : path;
}

static bool open_text(Reader *reader, Failure *failure)
{
    Source *source = &reader->source;
    const ReadOptions *options = reader->options;
    if (!sniff_container(source_ahead(source), failure) || !source_take_mark(source, failure) ||
        !sniff_binary(source_ahead(source), failure) ||
        !source_skip_lines(source, options->skip, failure))
        return false;
    LayoutStatus status = LAYOUT_NEEDS_MORE;
    for (size_t wanted = FIRST_LOOK; status == LAYOUT_NEEDS_MORE; wanted *= 4) {
        if (!source_peek(source, wanted, failure))
            return false;
        const Head head = {source_ahead(source), options->skip + 1, source->ended};
        status = layout_find(head, options, &reader->layout, failure);
    }
    source_skip(source, reader->layout.body_offset);
    reader->reading = reader->layout.flat ? READING_FLAT : READING_TABLE;
    return status == LAYOUT_FOUND;
}

/* Leaves the source at the ys. A file's xs are read as needed, but a pipe's must be held. */
static bool pass_xs(Reader *reader, Failure *failure)
{
    Source *source = &reader->source;
    const uint64_t bytes = reader->records.count * reader->records.scalar.size;
    reader->x_offset = source_offset(source);
    for (size_t got = 1; reader->x_offset < 0 && got > 0 && reader->xs.length < bytes;) {
        const size_t wanted = size_min(bytes - reader->xs.length, BLOCK_BYTES);
        if (!source_read(source, buffer_room(&reader->xs, wanted), wanted, &got, failure))
            return false;
        reader->xs.length += got;
    }
    return true;
}

static bool has_text_options(const ReadOptions *options)
{
    return asks_for_table(options) || options->format == INPUT_FLAT || options->comment ||
           options->decimal_comma || options->skip > 0;
}

static bool open_format(Reader *reader, Failure *failure)
{
    const InputFormat format = reader->options->format;
    const Text head = source_ahead(&reader->source);
    reader->reading = READING_RECORDS;
    if (format == INPUT_F64 || format == INPUT_F32) {
        reader->records.scalar = (Scalar){'f', format == INPUT_F64 ? 8 : 4, false};
        const bool raw = sniff_not_raw(head, failure);
        if (raw || !reader->options->for_queries)
            return raw;
    }
    if ((format != INPUT_NPY || reader->options->for_queries) &&
        !text_starts_with(head, text_of(NPY_MAGIC)))
        return open_text(reader, failure);
    if (has_text_options(reader->options) && !reader->options->for_queries)
        return FAIL(failure, 0, "this is a NumPy file, but the options given are for text");
    return sniff_container(head, failure) &&
           npy_take_header(&reader->source, &reader->records, failure) &&
           (!reader->records.by_column || pass_xs(reader, failure));
}

static void start(Reader *reader)
{
    static const Cut cuts[] = {
        [READING_TABLE] = CUT_ROWS, [READING_FLAT] = CUT_WORDS, [READING_RECORDS] = CUT_NOWHERE};
    Blocks *blocks = &reader->blocks;
    blocks_start(blocks, &reader->source, cuts[reader->reading], &reader->layout.dialect);
    if (reader->records.by_column && reader->x_offset >= 0)
        blocks->offset += (int64_t)(reader->records.count * reader->records.scalar.size);
    ledger_start(&reader->ledger);
    const int64_t bytes = blocks->offset < 0 ? 0 : reader->source.opened.st_size - blocks->offset;
    progress_enter(reader->options->progress, STAGE_READING, bytes > 0 ? (uint64_t)bytes : 0);
    reader->started = true;
}

static void stop(Reader *reader)
{
    blocks_free(&reader->blocks);
    ledger_free(&reader->ledger);
}

bool reader_open(Reader *reader, const char *path, const ReadOptions *options, Failure *failure)
{
    *reader = (Reader){.options = options};
    failure->file = input_name(path);
    if (!source_open(&reader->source, path, failure) ||
        !source_peek(&reader->source, FIRST_LOOK, failure) || !open_format(reader, failure))
        return false;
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
    buffer_free(&reader->layout.style.header);
    buffer_free(&reader->xs);
    source_close(&reader->source);
}

size_t reader_useful_cursors(const Reader *reader, size_t threads)
{
    if (reader->reading == READING_FLAT || reader->source.ended)
        return 1;
    if (reader->blocks.offset < 0)
        return size_min(threads, MOST_PIPE_CURSORS);
    return size_min(threads, (size_t)reader->source.opened.st_size / BLOCK_BYTES / 2 + 1);
}

static bool report(const Reader *reader, const Finding *fault, Failure *failure)
{
    const Layout *layout = &reader->layout;
    const bool has_line = reader->reading != READING_RECORDS && fault->lines != NO_LINE;
    const uint64_t line =
        layout->body_line + ledger_before(&reader->ledger, fault->block).lines + fault->lines;
    failure_set(failure, has_line ? line : 0, "%s", fault->failure.what);
    failure->hint = fault->failure.hint;
    if (!has_line || line != layout->first_row_line)
        return false;
    if (layout->title_lines > 0)
        failure_append(failure, "; if it is a title, use --skip=%" PRIu64, layout->title_lines);
    else
        failure_append(failure, "; if the data starts later, see --header and --skip");
    return false;
}

bool reader_finish(const Reader *reader, uint64_t *rows, Failure *failure)
{
    const Finding *fault = ledger_first_fault(&reader->ledger);
    if (fault)
        return report(reader, fault, failure);
    const Layout *layout = &reader->layout;
    const Tally total = ledger_total(&reader->ledger);
    *rows = total.rows;
    if (reader->unpaired_lines > 0)
        return FAIL(failure, layout->body_line + total.lines + 1 - reader->unpaired_lines,
                    "an odd count of numbers: the last x has no y");
    if (layout->promise_line > 0 && layout->promised_rows != total.rows)
        return FAIL(failure, layout->promise_line,
                    "this line counts %" PRIu64 " points, but %" PRIu64
                    " follow; if it is no count, see --skip and -i flat",
                    layout->promised_rows, total.rows);
    if (reader->records.counted && reader->records.count != total.rows)
        return FAIL(failure, 0, "the npy header counts %" PRIu64 " points, but %" PRIu64 " follow",
                    reader->records.count, total.rows);
    return true;
}
