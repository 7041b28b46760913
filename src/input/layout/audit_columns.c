#include "input/cells/names.h"
#include "input/cells/wkt_words.h"
#include "input/layout/audit.h"

/* The position among the cell's numbers of the first of two that look like a place, or 0. They
 * stand side by side, and have fractions or else start the cell or a bracket, unlike those of "May
 * 5, 2020". */
static size_t find_pair(Text cell, char mark)
{
    Text rest = cell;
    Text first = cell_take_number(&rest, mark);
    for (size_t position = 1; rest.length > 0; position++) {
        const Text second = cell_take_number(&rest, mark);
        const Text gap = text_trimmed(text_between(text_end(first), second.bytes));
        const bool leads = first.bytes == cell.bytes || text_has(text_of("([{"), first.bytes[-1]);
        const bool has_fractions = text_has(first, mark) && text_has(second, mark);
        if (second.length > 0 &&
            (has_fractions || (leads && gap.length <= 1 && cell_kind(cell) != CELL_DISGUISED)))
            return position;
        first = second;
    }
    return 0;
}

/* How many of a column's cells hold a place of each kind. */
typedef struct {
    size_t filled, pairs, binary, json;
    size_t position; /* of the first pair */
    Text example;
    bool varies, is_uneven; /* the pairs differ; they are not all at one position */
} PlaceCounts;

static PlaceCounts count_places(const Sample *sample, size_t column, char mark)
{
    PlaceCounts places = {0};
    for (const SampleRow *row = sample->rows; row < sample->rows + sample->count; row++) {
        const CellKind kind = row_kind(row, column);
        const Text cell = fields_text(&row->fields, column);
        if (kind == CELL_MISSING || !text_has_digit(cell))
            continue;
        places.filled++;
        places.binary += cell_is_wkb(cell);
        places.json += cell.bytes[0] == '{' && text_contains(cell, "coordinates");
        const size_t position =
            kind == CELL_NUMBER || kind == CELL_GEOMETRY ? 0 : find_pair(cell, mark);
        if (position > 0 && places.pairs++ == 0) {
            places.position = position;
            places.example = cell;
        }
        places.varies |= position > 0 && !text_equal(cell, places.example);
        places.is_uneven |= position > 0 && position != places.position;
    }
    return places;
}

static void offer_pair(size_t column, const PlaceCounts *places, bool on_globe, Failure *message)
{
    const size_t at = places->position;
    failure_append(message, "; column %zu holds pairs such as '%s'", column,
                   excerpt(places->example).text);
    if (places->is_uneven)
        return;
    failure_append(message, ", which -k %zu:%zu,%zu:%zu reads", column, at, column, at + 1);
    if (on_globe)
        failure_append(message, ", or -k %zu:%zu,%zu:%zu if the latitude comes first", column,
                       at + 1, column, at);
}

bool audit_find_places(const Sample *sample, const Columns *chosen, const ReadOptions *options,
                       Failure *message)
{
    const size_t width = sample->count > 0 ? sample->rows[sample->count / 2].fields.count : 0;
    for (size_t column = 0; column < width; column++) {
        if (chosen && (columns_include(chosen, column) || is_group_column(chosen, column)))
            continue;
        const PlaceCounts places = count_places(sample, column, options->decimal_comma ? ',' : '.');
        if (2 * (places.binary + places.json) > places.filled) {
            failure_append(
                message,
                "; column %zu holds %s; export that as WKT, as with ST_AsText, or choose with -k",
                column + 1, places.json > 0 ? "GeoJSON" : "Well-Known Binary");
            return true;
        }
        if (2 * places.pairs > places.filled && (places.varies || places.pairs == 1)) {
            offer_pair(column + 1, &places, options->on_globe, message);
            return true;
        }
    }
    return false;
}

static void audit_axes(const Layout *layout, const ReadOptions *options, Notices *doubts)
{
    const bool are_given = options->column_count > 0;
    const Columns *columns = &layout->columns;
    const char *x = layout->axes.names[0].text;
    const char *y = layout->axes.names[1].text;
    const bool is_contrary =
        latitude_comes_first(name_compass(text_of(x)), name_compass(text_of(y)));
    if (columns->has_letters || !(are_given ? is_contrary : layout->axes.kind == AXES_VARIABLES))
        return;
    Failure *doubt =
        notices_warn(doubts, layout->header_line,
                     "'%s' is taken for the longitude and '%s' for the latitude", x, y);
    /* -k would apply to the data's file as well. */
    if (options->are_queries && !are_given) {
        failure_append(doubt, "; the names lon and lat would say which is which");
        return;
    }
    if (are_given)
        failure_append(doubt, ", against their names");
    else
        failure_append(doubt, "; -k %zu,%zu confirms that", columns->at[0] + 1, columns->at[1] + 1);
    failure_append(doubt, "; -k %zu,%zu swaps them", columns->at[1] + 1, columns->at[0] + 1);
}

/* A column of points says what the named columns do. Lines and polygons say more: the named
 * columns are then only a label's place or a centre. */
static void audit_geometries(const Sample *sample, const Layout *layout, Notices *doubts)
{
    for (const SampleRow *row = sample->rows; row < sample->rows + sample->count; row++) {
        for (size_t i = 0; row->has_geometry && i < row->fields.count; i++) {
            Text cell = fields_text(&row->fields, i);
            text_take(&cell, "\"");
            if (row_kind(row, i) != CELL_GEOMETRY || wkt_take_tag(&cell).type == WKT_POINT)
                continue;
            Fields header = {0};
            layout_split_header(layout, &header);
            notices_warn(
                doubts, row->line,
                "'%s' and '%s' were read, but column %zu holds whole shapes; -k '%s' reads "
                "those, and -k %zu,%zu confirms the points",
                layout->axes.names[0].text, layout->axes.names[1].text, i + 1,
                excerpt(fields_text(&header, i - layout->style.header_one_short)).text,
                layout->columns.at[0] + 1, layout->columns.at[1] + 1);
            free(header.at);
            return;
        }
    }
}

/* Whether the column was picked by its place, though the first file has another name there. */
static bool departs_from_precedent(const Layout *layout, const ReadOptions *options, size_t axis)
{
    const Columns *columns = &layout->columns;
    const bool is_by_place = columns->are_given
                                 ? options->columns[axis].number > 0
                                 : layout->axes.kind == AXES_VARIABLES || columns->count > 3;
    return is_by_place && !text_equal_folded(buffer_text(&layout->names[axis]),
                                             buffer_text(&options->precedent->names[axis]));
}

static void audit_names(const Layout *layout, const ReadOptions *options, Notices *doubts)
{
    const Precedent *precedent = options->precedent;
    if (!precedent || !layout->names || precedent->name_count != layout->columns.count)
        return;
    size_t axis = 0;
    while (axis < precedent->name_count && !departs_from_precedent(layout, options, axis))
        axis++;
    if (axis < precedent->name_count)
        notices_warn(doubts, layout->header_line,
                     "the column '%s' is taken for the first file's '%s'; %s",
                     excerpt(buffer_text(&layout->names[axis])).text,
                     excerpt(buffer_text(&precedent->names[axis])).text,
                     layout->columns.are_given ? "names in -k find each column wherever it is"
                                               : "if that is right, give them the same name");
}

void audit_columns(const Sample *sample, const Layout *layout, const ReadOptions *options,
                   Notices *doubts)
{
    const Columns *columns = &layout->columns;
    if (layout->first_row_line == 0 || columns->count == 1)
        return;
    audit_names(layout, options, doubts);
    if (!columns->are_given && layout->names)
        audit_geometries(sample, layout, doubts);
    if (options->on_globe)
        audit_axes(layout, options, doubts);
    if (options->column_count > 0 || layout->axes.kind >= AXES_POSITIONS || columns->count > 3 ||
        layout->shape.width <= columns->count)
        return;
    Failure *doubt = notices_warn(doubts, layout->first_row_line,
                                  "the only numeric columns were taken, which -k ");
    for (size_t axis = 0; axis < columns->count; axis++)
        failure_append(doubt, "%zu%s", columns->at[axis] + 1,
                       axis + 1 < columns->count ? "," : " confirms");
    /* The warning stands only if another column holds places. */
    if (!audit_find_places(sample, columns, options, doubt))
        doubts->count--;
}
