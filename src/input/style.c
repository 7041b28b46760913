/* What it takes to add cells to a table's rows, and to name points by them. */
#include "input/cells/names.h"
#include "input/reader.h"

/* Between semicolons either mark may turn up, so it is that of the first number to have one. */
static char likely_mark(const Reader *reader)
{
    const Layout *layout = &reader->layout;
    if (layout->mark != EITHER_MARK)
        return layout->mark;
    Sample sample;
    sample_take(&sample, evidence_head(&reader->evidence), &layout->dialect, LONG_SAMPLE_ROWS);
    char marks[] = {'\0', '\0'}; /* in the other columns, and in the coordinates */
    for (const SampleRow *row = sample.rows + sample.count; row-- > sample.rows;) {
        for (size_t i = 0; row->line >= layout->body_line && i < row->fields.count; i++) {
            const Text cell = row->fields.at[i].text;
            if (row_kind(row, i) == CELL_NUMBER && text_has(cell, mark_shown(cell)))
                marks[columns_include(&layout->columns, i)] = mark_shown(cell);
        }
    }
    sample_free(&sample);
    return (char)(marks[1] ? marks[1] : marks[0] ? marks[0] : '.');
}

static bool find_label(const Reader *reader, const Fields *names, TableStyle *style,
                       Failure *failure)
{
    const ColumnChoice *label = &reader->options.label;
    const NameMatch match = names_find(names, label->name);
    if (style->has_rows && label->number - 1 < reader->layout.usual_width)
        style->label = label->number - 1;
    else if (match.rank > 0 && !match.tied)
        style->label = match.column + style->header_one_short;
    else if (!text_equal(label->name, text_of("index")) &&
             (names->count > 0 || !style->has_rows || reader->layout.first_row_line > 0))
        return FAIL(failure, 0, "--label: %s '%s'; --label=index numbers the points",
                    match.tied        ? "more than one column is named"
                    : style->has_rows ? "no column"
                                      : "only a table with one point a row has a column",
                    excerpt(label->name).text);
    return true;
}

bool style_complete(Reader *reader, Failure *failure)
{
    ReadOptions *options = &reader->options;
    const Layout *layout = &reader->layout;
    TableStyle *style = &reader->layout.style;
    if (!options->wants_rows)
        return true;
    style->label = NO_COLUMN;
    style->has_rows =
        strcmp(reader->format->name, table_input.name) == 0 && layout->columns.point_size == 0;
    style->dialect = layout->dialect;
    Fields names = {0};
    if (style->has_rows) {
        if (style->header.length > 0)
            layout_split_header(layout, &names);
        style->mark = likely_mark(reader);
        const size_t named = names.count + style->header_one_short;
        style->width =
            layout->dialect.separator == BLANKS ? 0 : size_max(named, layout->usual_width);
        style->is_uneven = layout->ragged || layout->least_width < style->width;
    } else if (!options->keeps_rows) {
        buffer_free(&style->header);
        *style = (TableStyle){.separator = '\t', .mark = '.', .label = NO_COLUMN};
    }
    options->keeps_rows |= style->has_rows;
    const bool found = !column_given(&options->label) || find_label(reader, &names, style, failure);
    free(names.at);
    return found;
}
