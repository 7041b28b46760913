/* The rows that agree in shape are the table. They settle the header, the columns and the widths.
 * The table then starts at the first line that is no title. */
#include "input/layout/guess.h"

#include <inttypes.h>

#include "input/cells/names.h"
#include "input/hint.h"
#include "input/layout/judge.h"

enum {
    MOST_ROWS_ABOVE_HEADER = 2
};

typedef enum {
    UNLIKE,
    HAS_DATA,
    HAS_PAIR,
    AGREES,
    SURELY_AGREES
} Agreement;

static Agreement agreement_of(const SampleRow *row, const Shape *shape, const ReadOptions *options)
{
    if (row->data == 0 || header_names_coordinates(&row->fields, shape, options))
        return UNLIKE;
    if (row->numbers < 2 || !(row->is_cut || shape_has_width(shape, &row->fields)) ||
        shape_compare(shape, &row->fields, options).words > 0)
        return row->data < 2 ? HAS_DATA : HAS_PAIR;
    return shape_lacks_fractions(shape, &row->fields) ? AGREES : SURELY_AGREES;
}

/* Where the search for the first row starts. A few lines of a preamble may agree with the table by
 * chance, so if a header follows those, it starts there. */
static size_t past_late_header(const Sample *sample, size_t from, const Shape *shape,
                               const ReadOptions *options)
{
    for (size_t i = from, rows = 0;
         from == 0 && i + 1 < sample->count && rows <= MOST_ROWS_ABOVE_HEADER; i++) {
        const SampleRow *row = &sample->rows[i];
        if (row->data == 0 && shape_has_width(shape, &row->fields) &&
            header_names_coordinates(&row->fields, shape, options))
            return i;
        rows += agreement_of(row, shape, options) >= AGREES;
    }
    return from;
}

/* The first row that is surely the table's, or else the likeliest, or else the number of rows. */
static size_t find_anchor(const Sample *sample, size_t from, const Shape *shape,
                          const ReadOptions *options)
{
    size_t anchor = sample->count;
    Agreement best = UNLIKE;
    Agreement previous = UNLIKE;
    for (size_t i = past_late_header(sample, from, shape, options);
         i < sample->count && best < SURELY_AGREES; i++) {
        const Agreement agreement = agreement_of(&sample->rows[i], shape, options);
        if (previous == AGREES && agreement >= AGREES)
            return i - 1;
        if (agreement > best) {
            best = agreement;
            anchor = i;
        }
        previous = agreement;
    }
    return anchor;
}

/* A last column may be left off if the sample shows it to be one that is sometimes empty. */
static bool may_be_absent(const TableBody *body, size_t column)
{
    size_t absent = 0;
    for (size_t i = 0; i < body->count; i++) {
        const Fields *fields = &body->rows[i].fields;
        if (column < fields->count && fields->at[column].text.length == 0)
            return true;
        absent += column >= fields->count;
    }
    return absent == body->count || (absent > 1 && body_kind(body, column) < COLUMN_WHOLE);
}

static TableBody body_from(const Sample *sample, size_t first, const Fields *names)
{
    TableBody body = {names, sample->rows + first, .count = sample->count - first,
                      .width = names->filled};
    const Fields *top = body_top(&body);
    if (body.count > 0 && body.rows[0].fields.count <= top->count)
        body.width = size_max(top->filled, body.rows[0].fields.count);
    return body;
}

static void set_widths(const TableBody *body, Layout *layout)
{
    layout->usual_width = body->width;
    layout->least_width = layout->width = body_top(body)->filled;
    while (layout->least_width > last_coordinate(&layout->columns) + 1 &&
           may_be_absent(body, layout->least_width - 1))
        layout->least_width--;
}

static void keep_names(const Fields *header, Layout *layout)
{
    if (header->count == 0)
        return;
    Buffer scratch = {0};
    layout->names = memory_zeroed(layout->columns.count, sizeof(Buffer));
    for (size_t i = 0; i < layout->columns.count; i++)
        buffer_add(&layout->names[i],
                   text_trimmed(fields_value(header, layout->columns.at[i], &scratch)));
    const GroupColumns *groups = &layout->columns.groups;
    for (size_t i = 0; i < groups->count; i++)
        joined_add(&layout->label_names,
                   text_trimmed(fields_value(header, groups->at[i], &scratch)), i, groups->count);
    buffer_free(&scratch);
}

static bool set_columns(TableBody body, const ReadOptions *options, Layout *layout,
                        Failure *failure)
{
    for (size_t i = 0; options->ragged && i < body.count; i++)
        body.width = size_max(body.width, body.rows[i].fields.filled);
    Columns *columns = &layout->columns;
    if (body.width > 0 && !columns_choose(&body, options, columns, failure)) {
        failure->line = body.count > 0 ? body.rows[0].line : 0;
        return false;
    }
    const bool has_several =
        columns->count > options->dimension && columns_make_points(options, columns->count);
    columns->point_size = has_several ? options->dimension : 0;
    if (columns->count > 1)
        letters_apply(&body, columns);
    if (has_several && (has_letter_column(columns, 0) || has_letter_column(columns, 1)))
        return FAIL(failure, 0,
                    "with several points a row, compass letters must be in their numbers' cells");
    keep_names(body.names, layout);
    layout->axes.kind = AXES_POSITIONS;
    if (columns->count == 1)
        return true;
    for (size_t axis = 0; axis < size_min(columns->count, COUNT_OF(layout->axes.names)); axis++)
        layout->axes.names[axis] = excerpt(column_name(&body, columns->at[axis]));
    layout->axes.kind = body.names->count == 0
                            ? AXES_UNNAMED
                            : names_kind(column_name(&body, columns->at[0]),
                                         column_name(&body, columns->at[1]), options->on_globe);
    if (columns->has_letters)
        layout->axes.kind = AXES_DEGREES;
    return true;
}

static void set_header(const Header *header, Layout *layout)
{
    layout->header_line = header->line;
    layout->style = (TableStyle){.separator = layout->dialect.separator,
                                 .columns = layout->columns,
                                 .header_indent = header->indent,
                                 .header_one_short = header->one_short};
    buffer_add(&layout->style.header, header->text);
    layout->header_passes_for_row = header->line > 0 && judge_has_point(layout, &header->names);
}

/* Whether a label of several words made the row too wide, as in "New York 1.5 2.5" above
 * "Rome 2.5 1.5". A line of whole numbers does not count: it could be a title, like "SIZE 4 4 4".
 */
static bool has_split_label(const SampleRow *row, const Layout *layout)
{
    const Fields *fields = &row->fields;
    return judge_label_is_split(layout, fields) && row->data < fields->filled &&
           !shape_lacks_fractions(
               &layout->shape,
               &(Fields){fields->at + fields->filled - layout->width, .count = layout->width});
}

static bool is_title(const SampleRow *row, const Layout *layout)
{
    const Columns *columns = &layout->columns;
    const Text first = fields_text(&row->fields, columns->at[0]);
    size_t empty = 0;
    size_t data = 0;
    size_t units = 0;
    size_t like_data = 0; /* cells such as 40.7m, or one word, such as ERR, in every coordinate */
    for (size_t axis = 0; axis < columns->count; axis++) {
        const Text text = fields_text(&row->fields, columns->at[axis]);
        const bool has_data =
            columns->has_parts ? text_has_digit(text) : row_has_data_at(row, columns->at[axis]);
        empty += text.length == 0 && columns->at[axis] < row->fields.count;
        data += has_data;
        units += !has_data && cell_is_unit(text);
        like_data +=
            text.length > 0 && (is_digit(text.bytes[0]) ||
                                (text_equal(text, first) && is_ascii_letter(text.bytes[0])));
    }
    if (row->line == layout->header_line || units == columns->count)
        return true;
    const bool is_below_header = layout_is_below_header(layout, row->line);
    const bool has_width = layout_has_width(layout, row->fields.count, row->fields.filled);
    if (!has_width && !has_split_label(row, layout) &&
        shape_compare(&layout->shape, &row->fields, &(ReadOptions){0}).words > 0 &&
        !(is_below_header && row->numbers > (layout->dialect.separator == BLANKS)))
        return true;
    if (data > 0 || has_split_label(row, layout))
        return false;
    /* A logger with no position yet leaves the coordinates empty. Such a line is a row, and to pass
     * over it would shift every index. */
    if (empty == columns->count)
        return layout->header_line > 0 ? row->line < layout->header_line : row->numbers == 0;
    return !is_below_header || (row->numbers == 0 && like_data < columns->count);
}

static void set_body(const Sample *sample, size_t first, Layout *layout)
{
    const Head body = first > 0 ? sample_after(sample, first - 1) : sample->head;
    layout->body_offset += (size_t)(body.text.bytes - sample->head.text.bytes);
    layout->body_line = body.line;
    layout->terminator =
        first < sample->count && sample->rows[first].span.next[-1] == '\r' ? '\r' : '\n';
    layout->first_row_line = first < sample->count ? sample->rows[first].line : 0;
    for (size_t i = first - size_min(first, MOST_HEADINGS); i < first; i++)
        buffer_add(&layout->headings[layout->heading_count++],
                   text_trimmed(sample->rows[i].span.text));
}

static bool refuse_without_points(const Sample *sample, Failure *failure)
{
    if (sample->broken)
        return FAIL(failure, sample->failure.line, "%s", sample->failure.what);
    const SampleRow *row = &sample->rows[1];
    return FAIL(failure, row->line, "no point on this line or %s '%s'",
                sample->count == LONG_SAMPLE_ROWS ? "the thousands below it" : "any other",
                excerpt(row->span.text).text);
}

static bool set_start(const Sample *sample, size_t first, size_t anchor, const Header *header,
                      Layout *layout, Failure *failure)
{
    while (first < anchor && is_title(&sample->rows[first], layout))
        first++;
    if (first == sample->count && (sample->count > 1 || sample->broken))
        return refuse_without_points(sample, failure);
    set_body(sample, first, layout);
    if (anchor == sample->count)
        return true;
    /* A first row with a remark after it may set the width, if the rest then fit. */
    const SampleRow *typical = &sample->rows[anchor];
    layout->typical_line = typical->line;
    TableBody body = body_from(sample, first, &header->names);
    set_widths(&body, layout);
    if (header->line == 0 &&
        !layout_has_width(layout, typical->fields.count, typical->fields.filled)) {
        body = body_from(sample, anchor, &header->names);
        set_widths(&body, layout);
    }
    return true;
}

static bool lay_out(const Sample *sample, const ReadOptions *options, Layout *layout,
                    Failure *failure)
{
    const size_t from = header_is_first_row(sample, options);
    layout->shape = shape_of(sample->rows + from, sample->count - from);
    const size_t anchor = find_anchor(sample, from, &layout->shape, options);
    const Header header = header_find(sample, anchor, &layout->shape, options);
    const TableBody body = body_from(sample, anchor, &header.names);
    bool found = set_columns(body, options, layout, failure);
    if (found) {
        set_header(&header, layout);
        set_widths(&body, layout);
        found = set_start(sample, from, anchor, &header, layout, failure);
    } else if (body.count == 0 && sample->count > 1 &&
               header.line == sample->rows[sample->count - 1].line) {
        refuse_without_points(sample, failure);
    }
    free(header.names.at);
    return found;
}

static bool is_lone_count(const SampleRow *row, uint64_t *count)
{
    return row->fields.count == 1 && text_to_count(row->fields.at[0].text, count);
}

/* Takes a lone count, or rbox's dimension and count, off the top of the head. `top` is the head's
 * first three rows, split at blanks. */
static bool take_count(const Sample *top, const ReadOptions *options, Head *head, Layout *layout,
                       Failure *failure)
{
    const SampleRow *rows = top->rows;
    uint64_t dimension = 0;
    if (top->count == 0 || !text_to_count(rows[0].fields.at[0].text, &dimension))
        return true;
    const bool two_lines = top->count >= 2 && is_lone_count(&rows[1], &layout->count) &&
                           (rows[0].fields.count == 1 || row_kind(&rows[0], 1) == CELL_TEXT);
    if (two_lines && top->count > 2 && rows[2].fields.count == 1 && rows[2].numbers == 1 &&
        !text_has(rows[2].span.text, ','))
        return true; /* just a column of numbers */
    if (two_lines && dimension != axis_count(options)) {
        if (dimension > MOST_AXES || top->count < 3 || rows[2].fields.count != dimension)
            return true; /* a preamble like any other */
        failure_set(failure, rows[0].line, "the points have %" PRIu64 " dimensions, not %zu",
                    dimension, axis_count(options));
        if (dimension > 3)
            failure_append(failure, "; -D %" PRIu64 " reads them", dimension);
        return suggest(failure, dimension == 3 ? HINT_SPACE : HINT_NOTHING);
    }
    if (two_lines || is_lone_count(&rows[0], &layout->count)) {
        layout->count_line = rows[two_lines].line;
        *head = sample_after(top, two_lines);
    }
    return true;
}

bool layout_guess(Head head, const ReadOptions *options, Sample *sample, Layout *layout,
                  Failure *failure)
{
    *layout = (Layout){dialect_of(BLANKS, options), options->decimal_comma ? ',' : '.',
                       .ragged = options->ragged, .body_line = head.line,
                       .columns = {.count = axis_count(options), .reason = "the first ones"}};
    for (size_t axis = 0; axis < layout->columns.count; axis++)
        layout->columns.at[axis] = axis;
    sample_take(sample, head, &layout->dialect, 3);
    if (sample->starved ||
        !(options->header || take_count(sample, options, &head, layout, failure)))
        return false;
    layout->body_offset = (size_t)(head.text.bytes - sample->head.text.bytes);
    sample_free(sample);

    separator_choose(sample, head, options);
    layout->dialect = sample->dialect;
    if (sample->dialect.separator == ';' && !options->decimal_comma)
        layout->mark = EITHER_MARK;
    return !sample->starved && lay_out(sample, options, layout, failure);
}
