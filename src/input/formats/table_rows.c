#include "input/formats/table_rows.h"

#include "input/layout/lookalike.h"

/* A label may start with '#', and dropping its row as a comment would change the hull. */
static bool is_surely_comment(TableRows *table, const Span *span, Failure *failure)
{
    const Layout *layout = table->layout;
    if (layout->dialect.separator == BLANKS || layout->dialect.comment_is_certain)
        return true;
    const Fields *fields = &table->fields;
    const Dialect uncommented = dialect_without_comments(layout->dialect);
    split_row(&uncommented, span->text, &table->fields);
    if (!layout_fits(layout, fields->count, fields->filled) ||
        last_coordinate(&layout->columns) >= fields->count)
        return true;
    for (size_t axis = 0; axis < layout->columns.count; axis++) {
        const CellKind kind = cell_kind(fields->at[layout->columns.at[axis]].text);
        if (kind < CELL_GEOMETRY || kind == CELL_DISGUISED)
            return true;
    }
    failure_set(failure, 0, "this could be a comment or a row '%s'", excerpt(span->text).text);
    return suggest(failure, HINT_COMMENT_OR_ROW);
}

/* It counts as a row for now. Only the counts of all the blocks show whether it was one. */
static void pass_footer(Cursor *cursor)
{
    Scan *scan = &cursor->scan;
    if (cursor->tally.footers == 0) {

        cursor_note(cursor, FINDING_FOOTER);
        cursor->row_id_after_footers = scan->row_id;
    }
    cursor->tally.footers++;
    cursor->row_id_after_footers++;
    if (cursor->options->skip_invalid)
        cursor_reject(cursor, false);
    else
        scan->row_id++;
}

static void pass_invalid(const Layout *layout, Cursor *cursor, const Judged *row, Verdict verdict)
{
    if (verdict == ROW_FATAL)
        cursor->scan.failed = true;
    else if (judge_could_be_footer(layout, row) && layout->shape.kinds)
        pass_footer(cursor);
    else if (cursor_reject(cursor, verdict == ROW_MISSING) && verdict >= ROW_MISFIT)
        cursor_note(cursor, FINDING_MISFIT);
}

/* Two stray quotes make one field of all the rows between them. */
static bool swallows_rows(const Layout *layout, Text text)
{
    Dialect dialect = layout->dialect;
    dialect.no_quotes = true;
    Fields fields = {0};
    bool valid = true;
    for (Span span = {.next = text.bytes}; valid && span.next < text_end(text);) {
        span = split_row(&dialect, text_between(span.next, text_end(text)), &fields);
        valid = fields.filled > 0 && judge_fields(layout, &fields) == ROW_VALID;
    }
    free(fields.at);
    return valid;
}

/* The byte 1A ends a text from DOS. */
static bool is_no_row(const TableRows *table, Cursor *cursor, const Span *span)
{
    const Fields *fields = &table->fields;
    if (fields->filled == 0 && fields->count > 1 && cursor->scan.row_id > 0)
        cursor_note(cursor, FINDING_GAP);
    return fields->filled == 0 ||
           (text_equal(span->text, text_of("\x1A")) && span->next == text_end(span->text)) ||
           (table->layout->header_passes_for_row &&
            judge_repeats_heading(table->layout, span->text));
}

bool table_rows_screen(TableRows *table, Cursor *cursor, const Span *span, double at[MOST_AXES])
{
    Scan *scan = &cursor->scan;
    scan->row = cursor->line = span->text;
    if (span->kind != SPAN_FIELDS) {
        const Lookalike *lookalike = table->layout->lookalike;
        if (lookalike && scan->row_id > 0 && lookalike->block_width(span->text) > 0) {
            failure_set(&scan->failure, 0,
                        "a second block starts here, and was joined to the first");
            lookalike_advise(lookalike, &scan->failure);
            cursor_note(cursor, FINDING_DOUBT);
        }
        scan->failed =
            !span_is_sound(span, &scan->failure) || !is_surely_comment(table, span, &scan->failure);
        return false;
    }
    if (is_no_row(table, cursor, span))
        return false;
    Judged row = {&table->fields, span->text, table->mark, at, &scan->failure, table->point + 1};
    const Verdict verdict = judge_row(table->layout, &row);
    if (row.mark != table->mark) {
        /* What to say if another thread met the other mark earlier. */
        const Failure cause = scan->failure;
        failure_set(&scan->failure, 0, MARK_CLASH, excerpt(span->text).text);
        cursor_note(cursor, row.mark == '.' ? FINDING_POINT : FINDING_COMMA);
        scan->failure = cause;
        table->mark = row.mark;
    }
    if (verdict == ROW_SHIFTED)
        cursor_note(cursor, FINDING_SHIFTED);
    if (verdict <= ROW_SHIFTED && span->lines > 1 && swallows_rows(table->layout, span->text)) {
        failure_set(&scan->failure, 0,
                    "quotes make one row of lines that would each be a row; " HINT_NO_QUOTES);
        cursor_note(cursor, FINDING_DOUBT);
    }
    if (verdict > ROW_SHIFTED && !judge_repeats_heading(table->layout, span->text))
        pass_invalid(table->layout, cursor, &row, verdict);

    if (verdict <= ROW_SHIFTED)
        scan->row.length = 0;
    return verdict <= ROW_SHIFTED;
}

Text table_rows_label(TableRows *table)
{
    const GroupColumns *groups = &table->layout->columns.groups;
    for (size_t i = 0; i < groups->count; i++) {
        const Text value = fields_value(&table->fields, groups->at[i], &table->label);
        if (groups->count == 1)
            return value;
        joined_add(&table->joined, value, i, groups->count);
    }
    return buffer_text(&table->joined);
}

bool table_rows_end_in_total(TableRows *table, Text block)
{
    const Dialect *dialect = &table->layout->dialect;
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

void table_rows_free(TableRows *table)
{
    free(table->fields.at);
    buffer_free(&table->label);
    buffer_free(&table->joined);
}
