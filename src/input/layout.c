#include "input/layout.h"

#include <inttypes.h>

#include "input/header.h"
#include "input/separator.h"
#include "input/sniff.h"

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

static bool is_single_line_of_numbers(const Sample *top, const ReadOptions *options)
{
    const SampleRow *row = top->rows;
    return options->format == INPUT_AUTO && top->count == 1 && !top->broken &&
           row->fields.count > 2 && row->data == row->fields.count && row->numbers > 2 &&
           (options->decimal_comma || !text_has(row->span.text, ',')) &&
           !text_has(row->span.text, '"') && !text_has(row->span.text, ';') &&
           !text_has(row->span.text, '|');
}

/* A row that is surely no title, or failing that the likeliest; sample->count if there is none. */
static size_t find_anchor(const Sample *sample, size_t from, const ReadOptions *options)
{
    const size_t width = usual_width(sample, from);
    size_t anchor = sample->count;
    int best = 0;
    for (size_t i = from; i < sample->count && best < 3; i++) {
        const SampleRow *row = &sample->rows[i];
        const bool typical = row->fields.filled <= width && width <= row->fields.count;
        const int rank = (row->data > 0) + (row->data >= 2) + (typical && row->numbers >= 2);
        if (rank > best && !names_coordinates(&row->fields, options)) {
            best = rank;
            anchor = i;
        }
    }
    return anchor;
}

static size_t find_first_point(const Sample *sample, size_t from, const Columns *columns)
{
    while (from < sample->count && !row_has_data_at(&sample->rows[from], columns->x) &&
           !row_has_data_at(&sample->rows[from], columns->y))
        from++;
    return from;
}

/* A last column may be left off if the sample shows it to be one that is sometimes empty. */
static bool may_be_absent(const Body *body, size_t column)
{
    size_t absent = 0;
    for (size_t i = 0; i < body->count; i++) {
        const Fields *fields = &body->rows[i].fields;
        if (column < fields->count && fields->at[column].text.length == 0)
            return true;
        absent += column >= fields->count;
    }
    return absent == body->count || (absent > 1 && !column_is_numeric(body, column));
}

static void set_widths(const Body *body, const Fields *setter, Layout *layout)
{
    const Columns *columns = &layout->columns;
    layout->width = setter->filled;
    layout->usual_width = body->width;
    layout->least_width = layout->width;
    while (layout->least_width > size_max(columns->x, columns->y) + 1 &&
           may_be_absent(body, layout->least_width - 1))
        layout->least_width--;
}

/* Settles the header, the widths and the columns, given the row of the first point. */
static bool frame_table(const Sample *sample, size_t first, const ReadOptions *options,
                        Layout *layout, Failure *failure)
{
    const Header header = header_find(sample, first, options);
    Body body = {&header.names, sample->rows + first, sample->count - first, header.names.filled};
    const Fields *setter =
        header.names.count > 0 || body.count == 0 ? &header.names : &body.rows[0].fields;
    if (body.count > 0 && body.rows[0].fields.count <= setter->count)
        body.width = size_max(setter->filled, body.rows[0].fields.count);
    const bool chosen =
        body.width == 0 || columns_choose(&body, options, &layout->columns, failure);
    if (!chosen && body.count > 0)
        failure->line = body.rows[0].line;
    set_widths(&body, setter, layout);
    buffer_free(&layout->style.header);
    layout->style = (TableStyle){
        sample->dialect.separator, layout->columns, {0}, header.indent, header.one_short};
    buffer_add(&layout->style.header, header.text);
    free(header.names.at);
    return chosen;
}

static bool refuse_pointless(const Sample *sample, Failure *failure)
{
    const SampleRow *row = &sample->rows[1];
    if (sample->count == SAMPLE_ROWS)
        return FAIL(failure, row->line,
                    "no point in the first %d rows '%s'; use --skip=N to pass "
                    "over a long title",
                    SAMPLE_ROWS, excerpt(row->span.text).text);
    return FAIL(failure, row->line, "no point on this line or any other '%s'",
                excerpt(row->span.text).text);
}

/* The columns decide which row is first, and that row the columns: so guess, and then check. */
static bool find_table(const Sample *sample, const ReadOptions *options, Layout *layout,
                       Failure *failure)
{
    const size_t from = header_is_first_row(sample, options);
    const size_t anchor = find_anchor(sample, from, options);
    size_t first = anchor;
    if (anchor < sample->count) {
        if (!frame_table(sample, anchor, options, layout, failure))
            return false;
        first = find_first_point(sample, from, &layout->columns);
    }
    if (first == sample->count && sample->broken) {
        *failure = (Failure){failure->file, sample->failure.line, ""};
        failure_append(failure, "%s", sample->failure.what);
        return false;
    }
    if (first == sample->count && sample->count > 1)
        return refuse_pointless(sample, failure);
    if ((first != anchor || first == sample->count) &&
        !frame_table(sample, first, options, layout, failure))
        return false;
    const Head body = first > 0 ? sample_after(sample, first - 1) : sample->head;
    layout->body_offset += (size_t)(body.text.bytes - sample->head.text.bytes);
    layout->body_line = body.line;
    layout->terminator =
        first < sample->count && sample->rows[first].span.next[-1] == '\r' ? '\r' : '\n';
    layout->first_row_line = first < sample->count ? sample->rows[first].line : 0;
    return true;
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
                        find_table(&sample, &uncommented, &layout, &unused) &&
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
    const bool starved = sample.starved;
    bool found = !starved && find_table(&sample, options, layout, failure);
    sample_free(&sample);
    if (!starved && (!found || layout->first_row_line == 0))
        found &= sniff_markup(head.text, failure);
    if (found && layout->first_row_line == 0 && !options->comment)
        found = comments_hide_no_table(head, options, failure);
    if (starved)
        return LAYOUT_NEEDS_MORE;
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
