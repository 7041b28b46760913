/* One point a row: the SIMD parser takes the ordinary lines, and the plain reader all others. */
#include "input/formats/table.h"

#include <inttypes.h>

#include "input/formats/table_rows.h"
#include "input/layout/counts.h"
#include "input/simd/parser.h"

typedef struct {
    TableRows rows;
    SimdParser parser;
    const char *
        ordinary_end; /* in this block, before a header that the SIMD parser would take for a row */
} TableReader;

static void read_plainly(TableReader *table, Cursor *cursor)
{
    Scan *scan = &cursor->scan;
    TableRows *rows = &table->rows;
    const Span span =
        split_row(&rows->layout->dialect, text_between(scan->at, scan->end), &rows->fields);
    double at[MOST_AXES];
    if (table_rows_screen(rows, cursor, &span, at) && cursor_admit(cursor, at, 0)) {
        Row *row = cursor_add(cursor, at);
        row->text = span.text;
        row->label = table_rows_label(rows);
        simd_parser_learn(&table->parser, &rows->fields, span.text, rows->mark);
    }
    cursor->tally.has_broken_rows |= span.lines > 1;
    scan->at = span.next;
    scan->lines += scan->failed ? 0 : span.lines;
}

static const char *find_ordinary_end(const Layout *layout, const Scan *scan)
{
    const Text header = text_trimmed(buffer_text(&layout->style.header));
    const char *found =
        layout->header_passes_for_row
            ? memmem(scan->at, (size_t)(scan->end - scan->at), header.bytes, header.length)
            : NULL;
    return found ? line_start_before(scan->at, found) : scan->end;
}

static void step(void *state, Cursor *cursor)
{
    TableReader *table = state;
    Scan *scan = &cursor->scan;
    const char *const start = scan->at;
    if (start == cursor->block.text.bytes || start > table->ordinary_end)
        table->ordinary_end = find_ordinary_end(table->rows.layout, scan);
    const InstructionSet *instructions = cursor->options->instructions;
    if (instructions && table->parser.width > 0)
        instructions->parse_rows(&table->parser, scan, (size_t)(table->ordinary_end - start),
                                 cursor->sink, &cursor->rows);
    if (scan->at == start)
        read_plainly(table, cursor);
    if (scan->at == scan->end)
        cursor->tally.ends_in_total = table_rows_end_in_total(&table->rows, cursor->block.text);
}

static TableReader table_reader(const Reader *reader)
{
    return (TableReader){{&reader->layout, .mark = reader->layout.mark},
                         {.layout = &reader->layout, .on_globe = reader->options.on_globe},
                         NULL};
}

static void table_reader_free(TableReader *table)
{
    table_rows_free(&table->rows);
    buffer_free(&table->parser.labels);
}

static void read_table(Reader *reader, RowSink *sink)
{
    TableReader table = table_reader(reader);
    TableReader ahead = table_reader(reader);
    cursor_read_blocks(reader, sink, step, &table, &ahead);
    table_reader_free(&ahead);
    table_reader_free(&table);
}

static void presample_table(Reader *reader, RowSink *sink)
{
    TableReader table = table_reader(reader);
    cursor_presample_blocks(reader, sink, step, &table, 1);
    table_reader_free(&table);
}

bool table_lay_out(Reader *reader, const ReadOptions *options, Layout *layout, Failure *failure)
{
    for (;;) {
        const Head head = reader_head(reader);
        const LayoutStatus status = layout_find(head, options, layout, failure);
        if (status != LAYOUT_NEEDS_MORE)
            return status == LAYOUT_FOUND;
        layout_free(layout);
        if (!source_peek(&reader->source, 4 * head.text.length + 1, failure))
            return false;
    }
}

static bool open_table(Reader *reader, Failure *failure)
{
    if (!table_lay_out(reader, &reader->options, &reader->layout, failure))
        return false;
    source_skip(&reader->source, reader->layout.body_offset);
    reader->body_line = reader->layout.body_line;
    if (reader->layout.columns.count == 1)
        reader->format = &wkt_table_input;
    return true;
}

static bool finish_table(const Reader *reader, uint64_t rows, Failure *failure)
{
    const CountLine *promise = &reader->layout.promise;
    if (promise->line == 0 || counts_match(promise, rows))
        return true;
    failure_set(failure, promise->line,
                "this line counts %" PRIu64 " points, but %" PRIu64 " follow", promise->claims[0],
                rows);
    return advise(failure,
                  (Advice){rows > 0 ? ADVISE_SKIP_TITLE : ADVISE_NOTHING, .lines = promise->line});
}

const InputFormat table_input = {"table",
                                 HAS_ROWS | TAKES_COLUMNS | TAKES_GROUP | TAKES_DIALECT |
                                     TAKES_DECIMAL_COMMA | TAKES_COMMENTS | TAKES_SKIP_INVALID,
                                 .open = open_table,
                                 .read = read_table,
                                 .presample = presample_table,
                                 .finish = finish_table};
