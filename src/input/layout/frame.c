#include "input/layout/frame.h"

#include "input/cells/number.h"
#include "input/layout/header.h"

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

static bool is_empty_at(const SampleRow *row, size_t column)
{
    return column < row->fields.count && row->fields.at[column].text.length == 0;
}

static bool starts_with_digit_at(const SampleRow *row, size_t column)
{
    return column < row->fields.count && !is_empty_at(row, column) &&
           is_digit(row->fields.at[column].text.bytes[0]);
}

/* Below the header only a row of units is expected. Any other row would shift every index if it
 * were passed over, as do those of a logger that has no position yet. */
static bool is_row_without_point(const SampleRow *row, const Layout *layout)
{
    const Columns *columns = &layout->columns;
    const bool below_header = layout->header_line > 0 && row->line > layout->header_line;
    if (is_empty_at(row, columns->x) && is_empty_at(row, columns->y))
        return below_header || (row->numbers > 0 && layout->header_line == 0);
    return below_header && layout->style.header_indent == 0 &&
           (row->numbers > 0 ||
            (starts_with_digit_at(row, columns->x) && starts_with_digit_at(row, columns->y)));
}

static bool has_point_data(const SampleRow *row, const Columns *columns)
{
    return row_has_data_at(row, columns->x) || row_has_data_at(row, columns->y);
}

static size_t find_first_row(const Sample *sample, size_t from, const Layout *layout)
{
    while (from < sample->count && !has_point_data(&sample->rows[from], &layout->columns) &&
           !is_row_without_point(&sample->rows[from], layout))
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
    layout->header_line = header.line;
    if (chosen && header.names.count > size_max(layout->columns.x, layout->columns.y)) {
        Field pair[] = {header.names.at[layout->columns.x], header.names.at[layout->columns.y]};
        const bool usual = names_coordinates(&(Fields){pair, 2, 2, 2}, &(ReadOptions){0});
        layout->axes = (Axes){usual ? AXES_POSITIONS : AXES_VARIABLES,
                              {excerpt(pair[0].text), excerpt(pair[1].text)}};
    }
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

/* Such as 1.500: one to three digits, the mark, and three more. */
static bool could_be_thousands(Text number, char mark)
{
    number = text_after(number, is_sign(number.bytes[0]));
    return number.length >= 5 && number.length <= 7 && number.bytes[0] != '0' &&
           text_end(number)[-4] == mark;
}

/* The reader sees only the coordinates. If their mark could always part thousands, and another
 * column has the other mark, it probably does. */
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
            if (i != columns->x && i != columns->y)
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

static void place_body(const Sample *sample, size_t first, Layout *layout)
{
    const Head body = first > 0 ? sample_after(sample, first - 1) : sample->head;
    const SampleRow *row = first < sample->count ? &sample->rows[first] : NULL;
    layout->body_offset += (size_t)(body.text.bytes - sample->head.text.bytes);
    layout->body_line = body.line;
    layout->terminator = row && row->span.next[-1] == '\r' ? '\r' : '\n';
    layout->first_row_line = row ? row->line : 0;
}

/* The last line to skip, should the rows that look like data above the anchor be titles. */
static uint64_t last_title_line(const Sample *sample, size_t first, size_t anchor,
                                const Layout *layout)
{
    uint64_t line = 0;
    for (size_t i = first; i < anchor; i++)
        if (has_point_data(&sample->rows[i], &layout->columns))
            line = sample_after(sample, i).line - 1;
    /* Skipping the header too could swap the columns. */
    return layout->header_line > 0 && layout->header_line <= line ? 0 : line;
}

/* The columns decide which row is first, and that row the columns: so guess, and then check. */
bool frame_find(const Sample *sample, const ReadOptions *options, Layout *layout, Failure *failure)
{
    const size_t from = header_is_first_row(sample, options);
    const size_t anchor = find_anchor(sample, from, options);
    if (!frame_table(sample, anchor, options, layout, failure) &&
        (anchor < sample->count || sample->count < 2))
        return false;
    const size_t first = find_first_row(sample, from, layout);
    if (first == sample->count && sample->broken)
        return FAIL(failure, sample->failure.line, "%s", sample->failure.what);
    if (first == sample->count && sample->count > 1)
        return refuse_pointless(sample, failure);
    layout->title_lines = last_title_line(sample, first, anchor, layout);
    if (first != anchor && !frame_table(sample, first, options, layout, failure))
        return false;
    place_body(sample, first, layout);
    return layout->mark != EITHER_MARK ||
           (mark_is_credible(sample, first, &layout->columns, '.', failure) &&
            mark_is_credible(sample, first, &layout->columns, ',', failure));
}
