#include "input/layout/layout.h"

#include "input/bytes/sniff.h"
#include "input/layout/counts.h"
#include "input/layout/frame.h"
#include "input/layout/marks.h"
#include "input/layout/separator.h"

static Layout blank_layout(Head head, const ReadOptions *options)
{
    return (Layout){.dialect = dialect_of(BLANKS, options),
                    .mark = options->decimal_comma ? ',' : '.',
                    .columns = columns_default(options),
                    .ragged = options->ragged,
                    .body_line = head.line};
}

/* With every label starting with '#', a table would pass for nothing but comments. */
static bool comments_hide_no_table(Head head, const ReadOptions *options, Failure *failure)
{
    ReadOptions uncommented = *options;
    uncommented.comments = "";
    Sample sample;
    Layout layout = blank_layout(head, &uncommented);
    separator_choose(&sample, head, &uncommented);
    layout.dialect = sample.dialect;
    const bool hidden = sample.dialect.separator != BLANKS &&
                        frame_find(&sample, &uncommented, &layout, failure) &&
                        layout.first_row_line > 0;
    sample_free(&sample);
    failure_set(failure, layout.first_row_line, "this could be a comment or a row");
    layout_free(&layout);
    return !hidden || suggest(failure, ADVISE_COMMENT_OR_ROW);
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

static bool opens_bracket_on_digits(Text text)
{
    int64_t depth = 0;
    for (size_t i = 0; i < text.length; i++)
        depth += text_has(text_of("([{"), text.bytes[i]) - text_has(text_of(")]}"), text.bytes[i]);
    return depth > 0 && is_digit(text_end(text)[-1]);
}

/* One line such as cbind(c(0,4,0),c(0,0,3)) splits into cells too, but its numbers are no row. */
static bool is_no_expression(const Sample *sample, Failure *failure)
{
    const SampleRow *row = sample->rows;
    for (size_t i = 0; sample->count == 1 && !row->is_cut && i < row->fields.count; i++)
        if (opens_bracket_on_digits(row->fields.at[i].text))
            return FAIL(failure, row->line,
                        "this is neither a table nor a list of points in brackets '%s'",
                        excerpt(row->span.text).text);
    return true;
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
    bool found = frame_find(&sample, options, layout, failure) &&
                 marks_are_credible(&sample, layout, failure) && is_no_expression(&sample, failure);
    if (!found && breaks_on_long_list(&sample))
        suggest(failure, ADVISE_FLAT);
    sample_free(&sample);
    if (found ? layout->first_row_line == 0 : layout->for_preamble.remedy == ADVISE_NOTHING)
        found &= sniff_markup(head.text, failure);
    if (found && layout->first_row_line == 0 && !options->comments)
        found = comments_hide_no_table(head, options, failure);
    return found ? LAYOUT_FOUND : LAYOUT_FAILED;
}

LayoutStatus layout_find(Head head, const ReadOptions *options, Layout *layout, Failure *failure)
{
    *layout = blank_layout(head, options);
    Sample top;
    sample_take(&top, head, &layout->dialect, 3);
    const bool starved = top.starved;
    const bool counted =
        starved || options->header || counts_take(&top, options, &head, &layout->promise, failure);
    layout->body_offset = (size_t)(head.text.bytes - top.head.text.bytes);
    sample_free(&top);
    if (starved || !counted)
        return starved ? LAYOUT_NEEDS_MORE : LAYOUT_FAILED;
    return lay_out_table(head, options, layout, failure);
}

void layout_free(Layout *layout)
{
    free(layout->shape.kinds);
    buffer_free(&layout->style.header);
    for (size_t i = 0; i < layout->heading_count; i++)
        buffer_free(&layout->headings[i]);
    *layout = (Layout){0};
}
