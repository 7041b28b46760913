#include "input/layout/audit.h"

#include "input/cells/number.h"
#include "input/layout/judge.h"

/* Such as 1.500: one to three digits, the mark, and three more. */
static bool could_be_thousands(Text number, char mark)
{
    number = text_after(number, is_sign(number.bytes[0]));
    return number.length >= 5 && number.length <= 7 && number.bytes[0] != '0' &&
           text_end(number)[-4] == mark;
}

/* Fails if each `mark` in the coordinates could separate thousands, while another column has the
 * other mark. The reader cannot notice that, as it sees only the coordinates. */
static bool mark_is_credible(const Sample *sample, size_t first, const Columns *columns, char mark,
                             Failure *failure)
{
    const SampleRow *suspect = NULL;
    bool contradicted = false;
    for (const SampleRow *row = sample->rows + first; row < sample->rows + sample->count; row++) {
        for (size_t i = 0; i < row->fields.count; i++) {
            const Text text = text_trimmed(row->fields.at[i].text);
            if (row->kinds[i] != CELL_NUMBER)
                continue;
            if (!columns_include(columns, i))
                contradicted |= text_has(text, mark == '.' ? ',' : '.');
            else if (text_has(text, mark) && !could_be_thousands(text, mark))
                return true;
            else if (text_has(text, mark) && !suspect)
                suspect = row;
        }
    }
    return !suspect || !contradicted ||
           FAIL(failure, suspect->line, MARK_CLASH, excerpt(suspect->span.text).text);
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

static bool is_row_of_units(const SampleRow *row, const Columns *columns)
{
    for (size_t axis = 0; axis < columns->count; axis++)
        if (cell_is_unit(fields_text(&row->fields, columns->at[axis])))
            return true;
    return false;
}

/* As databases and Markdown draw below a header. */
static bool is_rule(Text line)
{
    while (line.length > 0 && text_has(text_of("-=+|:_,; \t"), line.bytes[0]))
        line = text_after(line, 1);
    return line.length == 0;
}

/* Without a header, such a row has the words and the few numbers of a title. Below a header in a
 * comment, it may be a label with nothing after it. */
static bool may_have_lost_cells(const SampleRow *row, bool is_last, const Layout *layout)
{
    const Shape *shape = &layout->shape;
    if (layout->header_line == 0)
        return is_last && row->fields.count + 1 == shape->width && text_has_digit(row->span.text) &&
               memchr(shape->kinds, COLUMN_WORDS, shape->width);
    size_t labels = 0;
    while (shape_kind(shape, labels) == COLUMN_WORDS)
        labels++;
    return row->line > layout->header_line && row->fields.filled <= labels &&
           !is_rule(row->span.text);
}

/* Warns of the first line above the rows that could be one of them. */
static void audit_titles(const SampleRow *rows, size_t count, const Layout *layout, Notices *doubts)
{
    size_t units = 0;
    for (const SampleRow *row = rows; row < rows + count; row++) {
        const bool is_below_header = layout_is_below_header(layout, row->line);
        if (row->line == layout->header_line ||
            (is_below_header &&
             (is_rule(row->span.text) || (is_row_of_units(row, &layout->columns) && units++ < 2))))
            continue;
        const char *reason = NULL;
        if (is_below_header)
            reason = "stands below the header";
        else if (row->numbers >= size_max(layout->columns.count, 2))
            reason = "has as many numbers as a point";
        else if (may_have_lost_cells(row, row + 1 == rows + count, layout))
            reason = "could be a row that lost a cell";
        if (reason) {
            Failure *doubt =
                notices_warn(doubts, row->line, "this line was passed over, but %s '%s'", reason,
                             excerpt(row->span.text).text);
            if (judge_label_is_split(layout, &row->fields))
                failure_append(doubt, "; a label of several words needs quotes");
            return;
        }
    }
}

/* Warns of the first valid row that is unlike the others in a way that a heading would be. */
static void audit_odd_rows(const SampleRow *rows, size_t count, const Layout *layout,
                           Notices *doubts)
{
    const bool is_numbered =
        shape_kind(&layout->shape, 0) >= COLUMN_WHOLE && !columns_include(&layout->columns, 0);
    for (const SampleRow *row = rows; row < rows + count; row++) {
        const Fields *fields = &row->fields;
        const bool is_top = row == rows && layout->header_line == 0;
        const char *oddity = NULL;
        if (is_numbered && row_kind(row, 0) == CELL_TEXT &&
            (is_top || text_has(text_of(COMMON_MARKS), row->span.text.bytes[0])))
            oddity = "the others start with a number";
        else if (is_top && row->numbers == fields->filled &&
                 fields->filled != layout->shape.width &&
                 !layout_has_width(layout, fields->count, fields->filled) &&
                 shape_lacks_fractions(&layout->shape, fields))
            oddity = "the others have fractions and another width";
        if (oddity && judge_fields(layout, fields) <= ROW_SHIFTED) {
            notices_warn(doubts, row->line, "this row was read as a point, but %s", oddity);
            return;
        }
    }
}

bool audit_lines(const Sample *sample, const Layout *layout, const ReadOptions *options,
                 Notices *doubts, Failure *failure)
{
    const size_t first = layout_first_row(layout, sample);
    const SampleRow *row = sample->rows + first;
    if (first < sample->count && row->line < layout->header_line) {
        Failure *doubt = options->skip_invalid ? notices_add(doubts, NULL) : failure;
        failure_set(doubt, row->line, "this line stands above the header, but looks like data '%s'",
                    excerpt(row->span.text).text);
        if (!options->skip_invalid)
            return false;
        doubt->severity = SEVERITY_WARNING;
    }
    audit_titles(sample->rows, first, layout, doubts);
    audit_odd_rows(row, sample->count - first, layout, doubts);
    /* If the header lacks a name, that may be the first column's, and all the others are shifted.
     */
    if (layout->ragged && layout->header_line > 0 && layout->shape.width > layout->usual_width &&
        layout->shape.kinds[layout->shape.width - 1] >= COLUMN_WHOLE && options->column_count == 0)
        notices_warn(
            doubts, layout->first_row_line,
            "most rows have more numbers than the header has names; -k says which are meant");
    return is_no_expression(sample, failure) &&
           (layout->mark != EITHER_MARK ||
            (mark_is_credible(sample, first, &layout->columns, '.', failure) &&
             mark_is_credible(sample, first, &layout->columns, ',', failure)));
}
