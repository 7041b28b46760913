/* A table whose points are in a column of WKT. That one cell may be of any length. */
#include "input/formats/repeat.h"
#include "input/formats/table_rows.h"

static const Field *geometry_field(const TableRows *table)
{
    return &table->fields.at[table->layout->columns.at[0]];
}

static void end_row(Stream *stream, TableRows *table, Text text)
{
    if (stream_row_is_empty(stream))
        stream_missing(stream, "empty geometry");
    stream_end_row(stream, table_rows_label(table), &text);
}

/* Narrows the stream to the cell for a while. */
static void read_cell(Stream *stream, Text cell)
{
    Source *const source = stream->source;
    const char *const end = stream->end;
    const char *const sure_end = stream->sure_end;
    const uint64_t lines = stream->cursor.scan.lines;
    stream->source = NULL;
    stream->at = cell.bytes;
    stream->end = stream->sure_end = text_end(cell);
    if (wkt_read_geometry(stream) && stream_next(stream) != STREAM_END)
        stream_expected(stream, "the end of the cell");
    if (!stream_goes_on(stream))
        return;
    stream->source = source;
    stream->end = end;
    stream->sure_end = sure_end;
    stream->cursor.scan.lines = lines;
}

/* Whether the row would be read the same way whatever its other cells held, short of a quote or a
 * comment mark at its start. */
static bool ignores_other_cells(const TableRows *table, const Span *span)
{
    const Layout *layout = table->layout;
    const Dialect *dialect = &layout->dialect;
    const size_t count = table->fields.count;
    return span->lines == 1 && dialect->separator != BLANKS && strlen(dialect->comments) <= 1 &&
           dialect->comments[0] != dialect->separator && !layout->header_passes_for_row &&
           layout_fits(layout, count, count) && judge_ignores_other_cells(layout, count, count);
}

/* Notes the cells from `first` up to `end` as holes. */
static void note_cells(Stream *stream, const TableRows *table, size_t first, size_t end)
{
    const Dialect *dialect = &table->layout->dialect;
    for (size_t i = first; i < end; i++) {
        const Field *field = &table->fields.at[i];
        const char stops[] = {'"', dialect->separator, (char)(i == 0 ? dialect->comments[0] : '"')};
        stream_note_text(stream, field->text, field->quoted ? "\"\"\"" : stops);
    }
}

static void read_row(Stream *stream, TableRows *table, const Span *span)
{
    double unused[MOST_AXES];
    if (table_rows_screen(table, &stream->cursor, span, unused)) {
        const size_t column = table->layout->columns.at[0];
        const bool are_holes = ignores_other_cells(table, span);
        stream_begin_row(stream);
        note_cells(stream, table, 0, are_holes ? column : 0);
        read_cell(stream, geometry_field(table)->text);
        note_cells(stream, table, column + 1, are_holes ? table->fields.count : 0);
        end_row(stream, table, span->text);
    } else {
        stream->era++;
    }
    if (stream_goes_on(stream)) {
        stream->at = span->next;
        stream->cursor.scan.lines += span->lines;
    }
}

/* The geometry streams past, and the rest of the row is then split with a stand-in for it. */
static void read_long_row(Stream *stream, TableRows *table, Buffer *rest)
{
    const Layout *layout = table->layout;
    Scan *scan = &stream->cursor.scan;
    const char *start = geometry_field(table)->text.bytes;
    start += *start == '"';
    rest->length = 0;
    buffer_add(rest, text_between(stream->at, start));
    buffer_add_byte(rest, '0');
    stream_begin_row(stream);
    stream->at = start;
    wkt_read_geometry(stream);
    stream_need(stream, ROW_LIMIT + 1);
    if (!stream_goes_on(stream))
        return;
    const size_t before = rest->length;
    buffer_add(rest, text_up_to(stream_ahead(stream), ROW_LIMIT + 1));
    const Span span = split_row(&layout->dialect, buffer_text(rest), &table->fields);
    scan->failed = !span_is_sound(&span, &scan->failure);
    if (!layout_fits(layout, table->fields.count, table->fields.filled) ||
        text_trimmed(geometry_field(table)->text).length != 1)
        stream_fail(stream, "the fields after a long geometry do not fit the table", HINT_NOTHING);
    end_row(stream, table, span.text);
    if (stream_goes_on(stream)) {
        stream->at += (size_t)(span.next - rest->bytes) - before;
        scan->lines += span.lines;
    }
}

static void read_rows(Stream *stream)
{
    const Layout *layout = &stream->cursor.reader->layout;
    TableRows table = {layout, .mark = '.'};
    Buffer rest = {0};
    RecordStart last = {0};
    for (stream_need(stream, ROW_LIMIT + 1); stream_goes_on(stream) && stream->at < stream->end;
         stream_need(stream, ROW_LIMIT + 1)) {
        const Span span = split_row(&layout->dialect, stream_ahead(stream), &table.fields);
        if (span.text.length == ROW_LIMIT && table.fields.count > layout->columns.at[0] &&
            cell_kind(geometry_field(&table)->text) == CELL_GEOMETRY)
            read_long_row(stream, &table, &rest);
        else
            read_row(stream, &table, &span);
        stream_repeat(stream, &last, 0);
    }
    buffer_free(&rest);
    table_rows_free(&table);
}

const InputFormat wkt_table_input = {"table", IS_STREAM | HAS_ROWS, .read = stream_read,
                                     .grammar = read_rows};
