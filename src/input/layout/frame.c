/* The rows that agree in shape are the table. They settle the header, the columns and the widths,
 * and by those the lines above them are judged. */
#include "input/layout/frame.h"

#include "input/layout/counts.h"
#include "input/layout/header.h"
#include "input/layout/letters.h"
#include "input/layout/preamble.h"
#include "input/layout/remedy.h"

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
    if (row->data == 0 || names_coordinates(&row->fields, shape, options))
        return UNLIKE;
    if (row->numbers < 2 || !(row->is_cut || shape_has_width(shape, &row->fields)) ||
        shape_compare(shape, &row->fields, options).words > 0)
        return row->data < 2 ? HAS_DATA : HAS_PAIR;
    return shape_lacks_fractions(shape, &row->fields) ? AGREES : SURELY_AGREES;
}

/* Numbers in a preamble may agree with the table by chance, but then its header is still to come.
 */
static size_t past_late_header(const Sample *sample, size_t from, const Shape *shape,
                               const ReadOptions *options)
{
    for (size_t i = from, rows = 0;
         from == 0 && i + 1 < sample->count && rows <= MOST_ROWS_ABOVE_HEADER; i++) {
        const SampleRow *row = &sample->rows[i];
        if (row->data == 0 && shape_has_width(shape, &row->fields) &&
            names_coordinates(&row->fields, shape, options))
            return i;
        rows += agreement_of(row, shape, options) >= AGREES;
        if (row->data == 0 && shape_has_width(shape, &row->fields))
            break;
    }
    return from;
}

/* The first row that is surely the table's, or failing that the likeliest, or else the count. */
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
static bool may_be_absent(const Body *body, size_t column)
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

/* The header sets the width, or else the first row. */
static const Fields *width_setter(const Body *body)
{
    return body->names->count > 0 || body->count == 0 ? body->names : &body->rows[0].fields;
}

static Body body_from(const Sample *sample, size_t first, const Fields *names)
{
    Body body = {names, sample->rows + first, sample->count - first, names->filled};
    const Fields *setter = width_setter(&body);
    if (body.count > 0 && body.rows[0].fields.count <= setter->count)
        body.width = size_max(setter->filled, body.rows[0].fields.count);
    return body;
}

static void set_widths(const Body *body, Layout *layout)
{
    layout->usual_width = body->width;
    layout->least_width = layout->width = width_setter(body)->filled;
    while (layout->least_width > last_coordinate(&layout->columns) + 1 &&
           may_be_absent(body, layout->least_width - 1))
        layout->least_width--;
}

static bool set_columns(Body body, const ReadOptions *options, Layout *layout, Failure *failure)
{
    for (size_t i = 0; options->ragged && i < body.count; i++)
        body.width = size_max(body.width, body.rows[i].fields.filled);
    Columns *columns = &layout->columns;
    if (body.width > 0 && !columns_choose(&body, options, columns, failure)) {
        failure->line = body.count > 0 ? body.rows[0].line : 0;
        return false;
    }
    layout->axes.kind = AXES_POSITIONS;
    if (columns->count == 1)
        return true;
    letters_apply(&body, columns);
    for (size_t axis = 0; axis < size_min(columns->count, COUNT_OF(layout->axes.names)); axis++)
        layout->axes.names[axis] = excerpt(column_name(&body, columns->at[axis]));
    layout->axes.kind = body.names->count == 0 ? AXES_UNNAMED
                                               : names_kind(column_name(&body, columns->at[0]),
                                                            column_name(&body, columns->at[1]));
    if (columns->has_letters)
        layout->axes.kind = AXES_DEGREES;
    return true;
}

static void set_header(const Header *header, Layout *layout)
{
    layout->header_line = header->line;
    layout->style = (TableStyle){
        layout->dialect.separator, layout->columns, {0}, header->indent, header->one_short};
    buffer_add(&layout->style.header, header->text);
    Failure unused;
    Judged judged = {&header->names, header->text, layout->mark, .failure = &unused};
    layout->header_passes_for_row =
        header->line > 0 && judge_coordinates(layout, &judged) == ROW_VALID;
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
    if (layout->promise.line == 0 && layout->axes.kind < AXES_POSITIONS)
        layout->suspicion = counts_suspect(sample, first, &layout->shape);
}

/* A first row with a remark after it may set the width, if the rest then fit. */
static size_t widest_start(const Sample *sample, size_t first, size_t anchor, const Header *header,
                           Layout *layout)
{
    const Body body = body_from(sample, first, &header->names);
    const Fields *typical = &sample->rows[anchor].fields;
    set_widths(&body, layout);
    return header->line > 0 || layout_has_width(layout, typical->count, typical->filled) ? first
                                                                                         : anchor;
}

static bool refuse_pointless(const Sample *sample, Failure *failure)
{
    if (sample->broken)
        return FAIL(failure, sample->failure.line, "%s", sample->failure.what);
    const SampleRow *row = &sample->rows[1];
    return FAIL(failure, row->line, "no point on this line or %s '%s'",
                sample->count == LONG_SAMPLE_ROWS ? "the thousands below it" : "any other",
                excerpt(row->span.text).text);
}

static bool settle_start(const Sample *sample, size_t from, size_t anchor, const Header *header,
                         const ReadOptions *options, Layout *layout, Failure *failure)
{
    remedy_survey(layout, sample->rows + anchor, sample->count - anchor);
    const Preamble preamble = preamble_sort(sample, from, anchor, layout);
    if (preamble.first == sample->count && (sample->count > 1 || sample->broken))
        return refuse_pointless(sample, failure);
    if (preamble.doubtful < sample->count) {
        const SampleRow *row = &sample->rows[preamble.doubtful];
        layout->for_preamble = preamble_remedy(sample, preamble.table, layout);
        failure_set(failure, row->line,
                    "this line is no row of the table below it, but looks like data '%s'",
                    excerpt(row->span.text).text);
        if (!options->skip_invalid)
            return advise(failure, layout->for_preamble);
    } else if (anchor < sample->count) {
        const Body body = body_from(
            sample, widest_start(sample, preamble.first, anchor, header, layout), &header->names);
        set_widths(&body, layout);
    }
    set_body(sample, preamble.first, layout);
    layout->overdue_line = 0;
    remedy_survey(layout, sample->rows + preamble.table, sample->count - preamble.table);
    remedy_find_stranger(layout, sample->rows + preamble.first, sample->count - preamble.first);
    if (counts_are_plausible(&layout->suspicion, sample->head, &sample->dialect)) {
        layout->overdue_line = layout->suspicion.line;
        layout->overdue = (Advice){ADVISE_SKIP, .lines = layout->overdue_line};
    }
    return true;
}

bool frame_find(const Sample *sample, const ReadOptions *options, Layout *layout, Failure *failure)
{
    const size_t from = header_is_first_row(sample, options);
    layout->shape = shape_of(sample->rows + from, sample->count - from);
    const size_t anchor = find_anchor(sample, from, &layout->shape, options);
    const Header header = header_find(sample, anchor, &layout->shape, options);
    const Body body = body_from(sample, anchor, &header.names);
    bool found = set_columns(body, options, layout, failure);
    if (found) {
        set_header(&header, layout);
        set_widths(&body, layout);
        found = settle_start(sample, from, anchor, &header, options, layout, failure);
    } else if (body.count == 0 && sample->count > 1 &&
               header.line == sample->rows[sample->count - 1].line) {
        refuse_pointless(sample, failure);
    }
    free(header.names.at);
    return found;
}
