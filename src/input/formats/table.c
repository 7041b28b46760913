#include "input/formats/table.h"

typedef enum {
    VALID,
    INVALID,
    FATAL
} Verdict;

static Verdict read_coordinate(TableReader *table, Scan *scan, size_t column, double *value)
{
    const Fields *fields = &table->fields;
    const Text text = column < fields->count ? text_trimmed(fields->at[column].text) : text_of("");
    const char shown = text_has(text, ',') ? ',' : '.';
    const bool either = table->skimmer.layout->mark == EITHER_MARK;
    const char mark = (char)(either ? shown : table->skimmer.mark);
    if (number_read(text, mark, value) != NUMBER_OK) {
        /* 1.234.567 casts doubt on every 1.234 in a file whose mark is being guessed. */
        const bool telling = either && text_has(text, mark) && cell_kind(text) == CELL_DISGUISED;
        return cell_explain(text, mark, &scan->failure) && !telling ? INVALID : FATAL;
    }
    if (!either || mark == table->skimmer.mark || !text_has(text, mark))
        return VALID;
    if (table->skimmer.mark != EITHER_MARK) {
        failure_set(&scan->failure, 0, MARK_CLASH, excerpt(text).text);
        return FATAL;
    }
    table->skimmer.mark = mark;
    table->mark_lines = scan->lines;
    failure_set(&table->mark_clash, 0, MARK_CLASH, excerpt(text).text);
    return VALID;
}

static Verdict read_point(TableReader *table, Scan *scan, const Span *span, Point *point)
{
    const Layout *layout = table->skimmer.layout;
    const Fields *fields = &table->fields;
    if (!layout_fits(layout, fields->count, fields->filled)) {
        const size_t count = fields->filled > layout->width ? fields->filled : fields->count;
        failure_set(&scan->failure, 0, "%zu field%s where the table has %zu '%s'", count,
                    count == 1 ? "" : "s", layout->width, excerpt(span->text).text);
        if (count > layout->width && layout->dialect.separator == ',')
            failure_append(&scan->failure, "; a comma inside a field needs quotes");
        return INVALID;
    }
    const Verdict verdict = read_coordinate(table, scan, layout->columns.x, &point->x);
    return verdict == VALID ? read_coordinate(table, scan, layout->columns.y, &point->y) : verdict;
}

/* A label may start with '#', and dropping its row as a comment would change the hull. */
static bool is_surely_comment(TableReader *table, Scan *scan, const Span *span)
{
    const Layout *layout = table->skimmer.layout;
    if (layout->dialect.separator == BLANKS || layout->dialect.comment_is_certain)
        return true;
    const Fields *fields = &table->fields;
    split_row(&(Dialect){layout->dialect.separator, NO_COMMENT, true}, span->text, &table->fields);
    const Columns *columns = &layout->columns;
    if (!layout_fits(layout, fields->count, fields->filled) ||
        size_max(columns->x, columns->y) >= fields->count ||
        cell_kind(fields->at[columns->x].text) != CELL_NUMBER ||
        cell_kind(fields->at[columns->y].text) != CELL_NUMBER)
        return true;
    return FAIL(&scan->failure, 0, "this could be a comment or a row '%s'; " COMMENT_ADVICE,
                excerpt(span->text).text);
}

static size_t read_fields(TableReader *table, Scan *scan, const Span *span, Row *row)
{
    Point point = {0};
    const Verdict verdict = read_point(table, scan, span, &point);
    const uint64_t ticket = scan->ticket++;
    if (verdict == INVALID && table->options->skip_invalid) {
        scan->skipped++;
        return 0;
    }
    if (verdict != VALID) {
        scan->failed = true;
        scan->failure.hint = verdict == INVALID ? SKIP_ADVICE : NULL;
        return 0;
    }
    const size_t group = table->skimmer.layout->columns.group;
    table->skimmer.width = table->fields.count > last_column(&table->skimmer.layout->columns)
                               ? table->fields.count
                               : 0;
    *row = row_at(point.x, point.y, ticket);
    row->text = span->text;
    row->label = group < table->fields.count ? field_value(&table->fields.at[group], &table->label)
                                             : text_of("");
    return 1;
}

/* DOS programs end a text with this byte. */
static bool is_end_mark(const Scan *scan)
{
    return scan->at[0] == '\x1A' && scan->at + 1 == scan->end;
}

static size_t read_plainly(TableReader *table, Scan *scan, Row *row)
{
    const Span span = split_row(&table->skimmer.layout->dialect, text_between(scan->at, scan->end),
                                &table->fields);
    size_t count = 0;
    if (span.kind == SPAN_COMMENT)
        scan->failed = !is_surely_comment(table, scan, &span);
    else if (!span_is_sound(&span, &scan->failure))
        scan->failed = true;
    else if (table->fields.filled > 0 && !is_end_mark(scan))
        count = read_fields(table, scan, &span, row);
    scan->at = span.next;
    scan->lines += scan->failed ? 0 : span.lines;
    return count;
}

size_t table_read(TableReader *table, Scan *scan, const Sieve *sieve, Row *rows)
{
    const InstructionSet *instructions = table->options->instructions;
    const char *const start = scan->at;
    const size_t count = instructions && table->skimmer.width > 0
                             ? instructions->skim(&table->skimmer, scan, sieve, rows)
                             : 0;
    return scan->at > start ? count : read_plainly(table, scan, rows);
}

bool table_ends_in_total(TableReader *table, Text block)
{
    const Dialect *dialect = &table->skimmer.layout->dialect;
    const Fields *fields = &table->fields;
    const char *end = text_end(block);
    do {
        const char *start = line_start_before(block.bytes, end);
        split_row(dialect, text_between(start, end), &table->fields);
        end = start - (start > block.bytes);
    } while (fields->filled == 0 && end > block.bytes);
    for (size_t i = 0; i < fields->filled; i++)
        if (text_among(fields->at[i].text, "total totals total: sum summe totaal totale") ||
            text_equal_folded(fields->at[i].text, text_of("grand total")))
            return true;
    return false;
}

void table_free(TableReader *table)
{
    free(table->fields.at);
    buffer_free(&table->label);
}
