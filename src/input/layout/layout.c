#include "input/layout/layout.h"

#include <inttypes.h>

#include "input/bytes/sniff.h"
#include "input/layout/frame.h"
#include "input/layout/header.h"
#include "input/layout/separator.h"

static bool is_lone_count(const SampleRow *row, uint64_t *count)
{
    return row->fields.count == 1 && text_to_count(row->fields.at[0].text, count);
}

/* Takes a point count, or rbox's dimension and count, off the top of the head. */
static bool take_count(const Sample *top, Head *head, Layout *layout, Failure *failure)
{
    const SampleRow *rows = top->rows;
    uint64_t dimension = 0;
    if (top->count == 0 || !text_to_count(rows[0].fields.at[0].text, &dimension))
        return true;
    const bool rbox = top->count >= 2 && is_lone_count(&rows[1], &layout->promised_rows) &&
                      (rows[0].fields.count == 1 || row_kind(&rows[0], 1) == CELL_TEXT);
    if (rbox && top->count > 2 && rows[2].fields.count == 1 && rows[2].numbers == 1 &&
        !text_has(rows[2].span.text, ','))
        return true; /* just a column of numbers */
    if (rbox && dimension != 2)
        return FAIL(failure, rows[0].line, "the points have %" PRIu64 " dimensions, not 2",
                    dimension);
    if (rbox || is_lone_count(&rows[0], &layout->promised_rows)) {
        layout->promise_line = rows[rbox].line;
        *head = sample_after(top, rbox);
    }
    return true;
}

static bool has_header(const Sample *top, const ReadOptions *options)
{
    const Header header = header_find(top, 0, options);
    free(header.names.at);
    return header.line > 0;
}

static bool is_single_line_of_numbers(const Sample *top, const ReadOptions *options)
{
    const SampleRow *row = top->rows;
    return !asks_for_table(options) && top->count == 1 && !top->broken && row->fields.count > 2 &&
           row->data == row->fields.count && row->numbers > 2 &&
           (options->decimal_comma || !text_has(row->span.text, ',')) &&
           !text_has(row->span.text, '"') && !text_has(row->span.text, ';') &&
           !text_has(row->span.text, '|') && !has_header(top, options);
}

/* With every label starting with '#', a table would pass for nothing but comments. */
static bool comments_hide_no_table(Head head, const ReadOptions *options, Failure *failure)
{
    ReadOptions uncommented = *options;
    uncommented.comment = "";
    Sample sample;
    Layout layout = {0};
    Failure unused = {0};
    separator_choose(&sample, head, &uncommented);
    const bool hidden = sample.dialect.separator != BLANKS &&
                        frame_find(&sample, &uncommented, &layout, &unused) &&
                        layout.first_row_line > 0;
    sample_free(&sample);
    buffer_free(&layout.style.header);
    return !hidden || FAIL(failure, layout.first_row_line,
                           "this could be a comment or a row; " COMMENT_ADVICE);
}

static LayoutStatus lay_out_table(Head head, const ReadOptions *options, Layout *layout,
                                  Failure *failure)
{
    Sample sample;
    separator_choose(&sample, head, options);
    layout->dialect = sample.dialect;
    if (sample.dialect.separator == ';' && !options->decimal_comma)
        layout->mark = EITHER_MARK;
    if (sample.starved) {
        sample_free(&sample);
        return LAYOUT_NEEDS_MORE;
    }
    bool found = frame_find(&sample, options, layout, failure);
    sample_free(&sample);
    if (!found || layout->first_row_line == 0)
        found &= sniff_markup(head.text, failure);
    if (found && layout->first_row_line == 0 && !options->comment)
        found = comments_hide_no_table(head, options, failure);
    return found ? LAYOUT_FOUND : LAYOUT_FAILED;
}

LayoutStatus layout_find(Head head, const ReadOptions *options, Layout *layout, Failure *failure)
{
    *layout = (Layout){.flat = options->format == INPUT_FLAT,
                       .dialect = dialect_of(BLANKS, options),
                       .mark = options->decimal_comma ? ',' : '.',
                       .columns = {0, 1, NO_COLUMN},
                       .body_line = head.line};
    if (layout->flat)
        return LAYOUT_FOUND;
    Sample top;
    sample_take(&top, head, &layout->dialect, 3);
    const bool starved = top.starved;
    layout->flat = !starved && is_single_line_of_numbers(&top, options);
    const bool counted = starved || options->header || take_count(&top, &head, layout, failure);
    layout->body_offset = (size_t)(head.text.bytes - top.head.text.bytes);
    sample_free(&top);
    if (starved || !counted)
        return starved ? LAYOUT_NEEDS_MORE : LAYOUT_FAILED;
    return layout->flat ? LAYOUT_FOUND : lay_out_table(head, options, layout, failure);
}
