#include "input/layout/preamble.h"

#include "input/layout/counts.h"
#include "input/layout/remedy.h"

typedef enum {
    LINE_TITLE,
    LINE_ROW,
    LINE_DOUBTFUL
} LineKind;

/* How many of a row's coordinate cells are of each sort. */
typedef struct {
    size_t empty, data, numbers, figures, dates, words, units, numeral_first;
} Cells;

/* As ERDDAP writes them, or a field's width and type in the USGS's RDB. */
static bool is_unit(Text text)
{
    if (text.length > 1 && text_has(text_of("sn"), text_end(text)[-1]) &&
        text_to_count((Text){text.bytes, text.length - 1}, &(uint64_t){0}))
        return true;
    return text.length > 0 && !is_digit(text.bytes[0]) &&
           name_has_word(text,
                         "deg degree degrees \xC2\xB0 m km mm cm ft meter meters metre metres");
}

static bool is_date_or_time(Text text)
{
    return text_has(text, '/') || text_has(text, ':') || (text.length > 4 && text.bytes[4] == '-');
}

static Cells coordinate_cells(const SampleRow *row, const Columns *columns)
{
    Cells cells = {0};
    for (size_t axis = 0; axis < columns->count; axis++) {
        const size_t column = columns->at[axis];
        if (column >= row->fields.count)
            continue;
        const Text text = row->fields.at[column].text;
        cells.empty += text.length == 0;
        cells.data += row_has_data_at(row, column);
        cells.numbers += row_kind(row, column) > CELL_FIGURES;
        cells.figures += row_kind(row, column) == CELL_FIGURES;
        cells.dates += row_kind(row, column) == CELL_FIGURES && is_date_or_time(text);
        cells.units += row_kind(row, column) == CELL_TEXT && is_unit(text);
        cells.words += row_kind(row, column) == CELL_TEXT;
        cells.numeral_first += text.length > 0 && is_digit(text.bytes[0]);
    }
    return cells;
}

static bool is_below_header(const SampleRow *row, const Layout *layout)
{
    return layout->header_line > 0 && row->line > layout->header_line;
}

/* A comment that names the columns says less about what follows it. */
static bool is_below_plain_header(const SampleRow *row, const Layout *layout)
{
    return is_below_header(row, layout) && layout->style.header_indent == 0;
}

static bool has_width(const SampleRow *row, const Layout *layout)
{
    return layout_has_width(layout, row->fields.count, row->fields.filled);
}

/* Such as "New York 1.5 2.5" above "Rome 2.5 1.5", but not "SIZE 4 4 4". */
static bool has_split_label(const SampleRow *row, const Layout *layout)
{
    if (has_width(row, layout) || !remedy_label_is_split(layout, &row->fields))
        return false;
    const size_t excess = row->fields.filled - layout->width;
    return row->data < row->fields.filled &&
           !shape_lacks_fractions(&layout->shape,
                                  &(Fields){row->fields.at + excess, .count = layout->width});
}

static bool is_title(const SampleRow *row, const Layout *layout, Cells cells)
{
    const size_t axes = layout->columns.count;
    if (row->line == layout->header_line || cells.units == axes)
        return true;
    if (has_split_label(row, layout))
        return false;
    if (!has_width(row, layout) &&
        shape_compare(&layout->shape, &row->fields, &(ReadOptions){0}).words > 0 &&
        !(is_below_plain_header(row, layout) &&
          (row->numbers >= 2 || (row->numbers > 0 && layout->dialect.separator != BLANKS))))
        return true;
    if (cells.data > 0)
        return false;
    /* Below the header only a row of units is expected. Any other row would shift every index if it
     * were passed over, as do those of a logger that has no position yet. */
    if (cells.empty == axes)
        return !is_below_header(row, layout) && (row->numbers == 0 || layout->header_line > 0);
    return !is_below_plain_header(row, layout) || (row->numbers == 0 && cells.numeral_first < axes);
}

static Advice remedy_of(const SampleRow *row, const Layout *layout)
{
    Failure unused;
    Judged judged = {&row->fields, row->span.text, layout->mark, .failure = &unused};
    return remedy_for_row(layout, &judged, judge_row(layout, &judged));
}

/* A first row of another width belongs to the table if it is like the rest in all else, and either
 * the widths vary below it too, or there are words to agree on. */
static bool is_ragged_row(const SampleRow *row, const Layout *layout)
{
    bool has_words = row->data < row->fields.filled;
    for (size_t i = 0; i < layout->shape.width; i++)
        has_words |= shape_kind(&layout->shape, i) == COLUMN_WORDS;
    const Remedy remedy = remedy_of(row, layout).remedy;
    const bool has_remark = row_kind(row, row->fields.filled - 1) == CELL_TEXT;
    return (has_remark || !shape_lacks_fractions(&layout->shape, &row->fields)) &&
           ((remedy == ADVISE_QUOTES && !remedy_label_is_split(layout, &row->fields)) ||
            (remedy == ADVISE_RAGGED && (has_words || layout->overdue.remedy == ADVISE_RAGGED)));
}

/* The file's first line, if it has fractions and is only one field out, is a row that went wrong.
 */
static bool is_near_miss(const SampleRow *row, const Layout *layout)
{
    size_t fractions = 0;
    for (size_t i = 0; i < row->fields.count; i++)
        fractions += row_kind(row, i) == CELL_NUMBER && !row->whole[i];
    return row->line == layout->body_line && fractions >= layout->columns.count &&
           (row->fields.count == layout->width + 1 || row->fields.count + 1 == layout->width);
}

static LineKind kind_of(const SampleRow *row, const Layout *layout)
{
    const Cells cells = coordinate_cells(row, &layout->columns);
    if (is_title(row, layout, cells))
        return LINE_TITLE;
    if (row->line < layout->header_line)
        return LINE_DOUBTFUL;
    if (is_below_plain_header(row, layout) || has_split_label(row, layout))
        return LINE_ROW;
    if (!layout_fits(layout, row->fields.count, row->fields.filled))
        return is_ragged_row(row, layout) || is_near_miss(row, layout) ? LINE_ROW : LINE_DOUBTFUL;
    return cells.words + cells.dates == 0 && (cells.figures == 0 || cells.numbers > 0)
               ? LINE_ROW
               : LINE_DOUBTFUL;
}

/* Whether this line, coming after what looked like a row, shows that the table has yet to start. */
static bool breaks_table(const SampleRow *row, LineKind kind, const Layout *layout)
{
    if (row->line == layout->header_line)
        return true;
    if (kind == LINE_ROW || is_below_plain_header(row, layout) ||
        remedy_of(row, layout).remedy == ADVISE_COMMENT)
        return false;
    return !has_width(row, layout) ||
           (kind == LINE_TITLE && remedy_of(row, layout).remedy == ADVISE_NOTHING);
}

Preamble preamble_sort(const Sample *sample, size_t from, size_t anchor, const Layout *layout)
{
    Preamble preamble = {anchor, sample->count, anchor};
    for (size_t i = from; i < anchor; i++) {
        const SampleRow *row = &sample->rows[i];
        const LineKind kind = kind_of(row, layout);
        const bool started = preamble.table < i;
        if (kind != LINE_TITLE)
            preamble.first = size_min(preamble.first, i);
        if (started ? breaks_table(row, kind, layout) : kind == LINE_DOUBTFUL) {
            preamble.doubtful = size_min(preamble.doubtful, preamble.first);
            preamble.table = anchor;
        } else if (kind == LINE_ROW && !started) {
            preamble.table = i;
        }
    }
    return preamble;
}

Advice preamble_remedy(const Sample *sample, size_t table, const Layout *layout)
{
    const CountLine counts = counts_suspect(sample, table, &layout->shape);
    const bool headed = layout->header_line > 0 && layout->style.header_indent == 0;
    table += !headed && counts_are_plausible(&counts, sample->head, &sample->dialect);
    const uint64_t last = sample_after(sample, table - 1).line - 1;
    if (headed || layout->header_line > last)
        return (Advice){ADVISE_SKIP, .lines = layout->header_line - 1};
    /* Without the comment that names them, two columns would be taken in their order. */
    const bool swaps = layout->header_line > 0 && layout->columns.at[0] > layout->columns.at[1];
    return (Advice){swaps ? ADVISE_NOTHING : ADVISE_SKIP, .lines = last};
}
