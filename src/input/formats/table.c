/* Points in columns: the SIMD parser takes the ordinary lines, and the plain reader all others. */

#include <inttypes.h>

#include "input/formats/table_rows.h"
#include "input/layout/guess.h"
#include "input/layout/lookalike.h"
#include "input/signatures.h"
#include "input/simd/parser.h"

typedef struct {
    TableRows rows;
    SimdParser parser;
    /* In this block, before a header that the SIMD parser would take for a row. */
    const char *ordinary_end;
} TableReader;

/* Each point of the row is read as if it were a row, with the same label. The SIMD parser is not
 * taught such rows. */
static void read_several(TableRows *rows, Cursor *cursor, const Span *span)
{
    Scan *scan = &cursor->scan;
    const size_t points = points_in_row(&rows->layout->columns);
    const Text label = table_rows_label(rows);
    if (scan->row_id + points >= first_row_id(cursor->block.number + 1))
        scan->failed =
            !FAIL(&scan->failure, 0, "too many lines here are too short for their points");
    for (rows->point = 0; rows->point < points && !scan->failed; rows->point++) {
        double at[MOST_AXES];
        if (cursor->rows.count == ROW_BATCH)
            cursor_flush(cursor);
        if (table_rows_screen(rows, cursor, span, at) && cursor_admit(cursor, at, 0))
            cursor_add(cursor, at)->label = label;
    }
}

static void read_plainly(TableReader *table, Cursor *cursor)
{
    Scan *scan = &cursor->scan;
    TableRows *rows = &table->rows;
    const Span span =
        split_row(&rows->layout->dialect, text_between(scan->at, scan->end), &rows->fields);
    double at[MOST_AXES];
    if (rows->layout->columns.point_size > 0) {
        read_several(rows, cursor, &span);
    } else if (table_rows_screen(rows, cursor, &span, at) && cursor_admit(cursor, at, 0)) {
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
                         {.layout = &reader->layout,
                          .on_globe = reader->options.on_globe,
                          .missing = reader->options.has_missing ? &reader->options.missing : NULL},
                         NULL};
}

static void table_reader_free(TableReader *table)
{
    table_rows_free(&table->rows);
    buffer_free(&table->parser.labels);
}

void table_read(Reader *reader, RowSink *sink)
{
    TableReader table = table_reader(reader);
    TableReader ahead = table_reader(reader);
    cursor_read_blocks(reader, sink, step, &table, &ahead);
    table_reader_free(&ahead);
    table_reader_free(&table);
}

void table_of_vertices(Reader *reader, const size_t *columns, size_t width)
{
    Layout *layout = &reader->layout;
    const Text ahead = source_ahead(&reader->source);
    const char *end = text_end(text_first_line(ahead));
    *layout = (Layout){{BLANKS, "#", true, true},
                       reader->options.decimal_comma ? ',' : '.',
                       .columns = {.count = axis_count(&reader->options)},
                       .least_width = width,
                       width,
                       width,
                       .ragged = width == 0,
                       .first_row_line = reader->body_line};
    layout->terminator =
        end + 1 < text_end(ahead) && end[0] == '\r' && end[1] != '\n' && end[1] != '\r' ? '\r'
                                                                                        : '\n';
    memcpy(layout->columns.at, columns, layout->columns.count * sizeof *columns);
    layout->style = (TableStyle){BLANKS, .columns = layout->columns};
    reader->stops_there = true;
}

static void presample_table(Reader *reader, RowSink *sink)
{
    TableReader table = table_reader(reader);
    cursor_presample_blocks(reader, sink, step, &table, 1);
    table_reader_free(&table);
}

/* With every label starting with '#', a table would pass for nothing but comments. */
static bool comments_hide_no_table(Head head, const ReadOptions *options, Failure *failure)
{
    ReadOptions uncommented = *options;
    uncommented.comments = "";
    Sample sample;
    Layout layout;
    const bool hidden = layout_guess(head, &uncommented, &sample, &layout, failure) &&
                        layout.dialect.separator != BLANKS && layout.first_row_line > 0;
    failure_set(failure, layout.first_row_line, "this could be a comment or a row");
    sample_free(&sample);
    layout_free(&layout);
    return !hidden || suggest(failure, HINT_COMMENT_OR_ROW);
}

/* Whether a row too long to read is all numbers, which a flat list would take. */
static bool breaks_on_long_list(const Sample *sample)
{
    const Text text = sample->head.text;
    if (!sample->broken || sample->count > 0 || text.length < ROW_LIMIT)
        return false;
    for (size_t i = 0; i < ROW_LIMIT; i++)
        if (!is_digit(text.bytes[i]) && !text_has(text_of(" \t+-.eE"), text.bytes[i]))
            return false;
    return true;
}

/* Looks as far ahead as the guess takes. A range such as 2-6 is first tried as a column's name. */
static bool guess(Reader *reader, Sample *sample, Failure *failure)
{
    while (!layout_guess(reader_head(reader), &reader->options, sample, &reader->layout, failure)) {
        const bool starved = sample->starved;
        if (!starved && !columns_have_range(&reader->options))
            return false;
        sample_free(sample);
        layout_free(&reader->layout);
        if (starved
                ? !source_peek(&reader->source, 4 * reader_head(reader).text.length + 1, failure)
                : !columns_expand(&reader->options, failure))
            return false;
    }
    const size_t count = reader->layout.columns.count;
    size_t *dimension = &reader->options.dimension;
    *dimension = *dimension == 0 ? count : *dimension;
    if (reader->layout.columns.groups.count > 0)
        reader->options.label_count = reader->layout.columns.groups.count;
    return count == 1 || count % axis_count(&reader->options) == 0 ||
           FAIL(failure, 0, "-k gives %zu columns, but points have %zu coordinates", count,
                *dimension);
}

static void keep_evidence(Reader *reader, const Sample *sample)
{
    const Head head = reader_head(reader);
    const bool is_enough = !head.whole && !sample->broken && sample->count > 0;
    const char *end = is_enough ? sample->rows[sample->count - 1].span.next : text_end(head.text);
    reader->evidence = (Evidence){.line = head.line, .is_whole = head.whole};
    buffer_add(&reader->evidence.text, text_between(head.text.bytes, end));
}

static bool is_no_markup(const Reader *reader, Failure *failure)
{
    return signature_is_readable(signature_find(IN_REST, reader_head(reader), &reader->options),
                                 failure);
}

/* Completes the message for a text in which no table was found. */
static void explain_failure(Reader *reader, const Sample *sample, Failure *failure)
{
    const ReadOptions *options = &reader->options;
    if (!is_no_markup(reader, failure))
        return;
    if (breaks_on_long_list(sample))
        suggest(failure, HINT_FLAT);
    else if (sample->broken && failure->line == sample->failure.line)
        hints_add(&reader->evidence, options,
                  text_first_line(sample->count > 0 ? sample_after(sample, sample->count - 1).text
                                                    : sample->head.text),
                  failure);
    else if (!hints_try_all(&reader->evidence, options, failure) && options->column_count == 0 &&
             failure->line > 0)
        audit_find_places(sample, NULL, options, failure);
}

static bool audit(Reader *reader, const Sample *sample, Failure *failure)
{
    const Layout *layout = &reader->layout;
    const ReadOptions *options = &reader->options;
    const size_t earlier = reader->doubts.count;
    if (!audit_lines(sample, layout, options, &reader->doubts, failure)) {
        hints_add(&reader->evidence, options, text_of(""), failure);
        return false;
    }
    for (size_t i = earlier; i < reader->doubts.count; i++)
        hints_add(&reader->evidence, options, text_of(""), &reader->doubts.at[i]);
    audit_columns(sample, layout, options, &reader->doubts);
    reader->count_row = audit_count_row(sample, layout);
    const Head head = reader_head(reader);
    return layout->first_row_line > 0 ||
           (is_no_markup(reader, failure) &&
            (options->comments || comments_hide_no_table(head, options, failure)));
}

static bool open_table(Reader *reader, Failure *failure)
{
    Sample sample;
    bool ok = guess(reader, &sample, failure);
    keep_evidence(reader, &sample);
    if (!ok)
        explain_failure(reader, &sample, failure);
    const Head head = reader_head(reader);
    const Lookalike *lookalike = reader->layout.lookalike = lookalike_find(head.text);
    const bool is_plain = !lookalike || lookalike_audit(lookalike, head, &reader->options, ok,
                                                        &reader->doubts, failure);
    ok = ok && is_plain && audit(reader, &sample, failure);
    sample_free(&sample);
    if (!ok)
        return false;
    source_skip(&reader->source, reader->layout.body_offset);
    reader->body_line = reader->layout.body_line;
    if (reader->layout.columns.point_size > 0 && reader->options.keeps_rows)
        return FAIL(failure, 0, "rows can be printed only if each has one point");
    if (reader->layout.columns.count > 1)
        return true;
    reader->format = &wkt_table_input;
    return axis_count(&reader->options) <= 3 ||
           FAIL(failure, 0, "WKT has at most three coordinates");
}

static bool finish_table(const Reader *reader, uint64_t rows, Failure *failure)
{
    const Layout *layout = &reader->layout;
    if (layout->count_line == 0 || layout->count == rows ||
        layout->count * points_in_row(&layout->columns) == rows)
        return true;
    failure_set(failure, layout->count_line,
                "this line counts %" PRIu64 " points, but %" PRIu64 " follow", layout->count, rows);
    if (rows > 0)
        failure_append(failure, "; if it is no count, use --skip=%" PRIu64, layout->count_line);
    return false;
}

const InputFormat table_input = {"table",
                                 HAS_ROWS | TAKES_COLUMNS | TAKES_GROUP | TAKES_DIALECT |
                                     TAKES_DECIMAL_COMMA | TAKES_COMMENTS | TAKES_SKIP_INVALID,
                                 .open = open_table,
                                 .read = table_read,
                                 .presample = presample_table,
                                 .finish = finish_table};
