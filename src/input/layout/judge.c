#include "input/layout/judge.h"

#include <math.h>

#include "input/cells/degrees.h"
#include "input/cells/number.h"
#include "input/cells/wkt_words.h"
#include "input/hint.h"

static Verdict explain_cell(const Layout *layout, Text text, char mark, Failure *failure)
{
    switch (cell_explain(text, mark, failure)) {
    case FLAW_MISSING:
        return ROW_MISSING;
    case FLAW_DAMAGED:
        return ROW_DAMAGED;
    case FLAW_DISGUISED:
        /* 1.234.567 casts doubt on every 1.234 in a file whose mark is being guessed. */
        return layout->mark == EITHER_MARK && text_has(text, mark) ? ROW_FATAL : ROW_DISGUISED;
    case FLAW_COMMA:
        suggest(failure, HINT_DECIMAL_COMMA);
        return ROW_FATAL;
    default:
        return ROW_FATAL;
    }
}

static Verdict read_coordinate(const Layout *layout, Judged *row, size_t first, size_t axis,
                               Compass *compass)
{
    Text text = fields_text(row->fields, layout->columns.at[first + axis]);
    if (layout->columns.parts[first + axis] > 0)
        text = cell_number_at(text, layout->columns.parts[first + axis],
                              layout->mark == ',' ? ',' : '.');
    const bool either = layout->mark == EITHER_MARK;
    const char shown = mark_shown(text);
    const char mark = (char)(either ? shown : layout->mark);
    if (number_read(text, mark, &row->at[axis]) != NUMBER_OK &&
        !degrees_read(text, mark, &row->at[axis], compass))
        return explain_cell(layout, text, mark, row->failure);
    if (!either || mark == row->mark || !text_has(text, mark))
        return ROW_VALID;
    if (row->mark != EITHER_MARK) {
        failure_set(row->failure, 0, MARK_CLASH, excerpt(row->text).text);
        return ROW_FATAL;
    }
    row->mark = mark;
    return ROW_VALID;
}

/* A lone column of letters may be something else after all, so there only S and W are acted on.
 * A minus sign always stands: -5 north is south. */
static Verdict apply_letter(const Columns *columns, Judged *row, size_t axis, Compass *compass)
{
    const Text letter = fields_text(row->fields, columns->letters[axis]);
    const bool paired = has_letter_column(columns, 0) && has_letter_column(columns, 1);
    bool negative = false;
    const Compass shown = compass_read(letter, &negative);
    if (paired && shown == COMPASS_NONE) {
        failure_set(row->failure, 0, "not a compass letter '%s'", excerpt(letter).text);
        return cell_kind(letter) == CELL_MISSING ? ROW_MISSING : ROW_DAMAGED;
    }
    if (paired)
        *compass = shown;
    if (negative && (paired || (size_t)shown == axis))
        row->at[axis] = 0.0 - fabs(row->at[axis]);
    return ROW_VALID;
}

/* Swaps a row's coordinates if its letters put the latitude first, and refuses letters that make
 * no pair. In a table without letters, a lone 1.5E is more likely a number that was cut short. */
static Verdict obey_letters(const Columns *columns, Judged *row, const Compass compass[3])
{
    const bool stray =
        !columns->has_letters && (compass[0] == COMPASS_NONE) != (compass[1] == COMPASS_NONE);
    if (compass[0] == COMPASS_NORTH_SOUTH && compass[1] == COMPASS_EAST_WEST) {
        const double latitude = row->at[0];
        row->at[0] = row->at[1];
        row->at[1] = latitude;
    } else if (stray || compass[0] == COMPASS_NORTH_SOUTH || compass[1] == COMPASS_EAST_WEST ||
               compass[2] != COMPASS_NONE) {
        failure_set(row->failure, 0,
                    "the compass letters do not make a longitude and a latitude '%s'",
                    excerpt(row->text).text);
        return ROW_DAMAGED;
    }
    return ROW_VALID;
}

static Verdict judge_geometry(Text text, Failure *failure)
{
    if (wkt_starts(text))
        return ROW_VALID;
    const bool missing = cell_kind(text) == CELL_MISSING;
    failure_set(failure, 0, "%s '%s'", missing ? "missing geometry" : "not a WKT geometry",
                excerpt(text).text);
    return missing ? ROW_MISSING : ROW_DAMAGED;
}

static Verdict judge_point(const Layout *layout, Judged *row, size_t point)
{
    const Columns *columns = &layout->columns;
    const size_t axes = columns->point_size > 0 ? columns->point_size : columns->count;
    Compass compass[] = {COMPASS_NONE, COMPASS_NONE, COMPASS_NONE};
    Verdict verdict = ROW_VALID;
    for (size_t axis = 0; axis < axes && verdict == ROW_VALID; axis++) {
        verdict = read_coordinate(layout, row, point * axes, axis, &compass[size_min(axis, 2)]);
        if (verdict == ROW_VALID && has_letter_column(columns, axis))
            verdict = apply_letter(columns, row, axis, &compass[size_min(axis, 2)]);
    }
    return verdict == ROW_VALID ? obey_letters(columns, row, compass) : verdict;
}

static Verdict judge_coordinates(const Layout *layout, Judged *row)
{
    const Columns *columns = &layout->columns;
    if (columns->count == 1)
        return judge_geometry(fields_text(row->fields, columns->at[0]), row->failure);
    Verdict verdict = ROW_VALID;
    const size_t end = row->point > 0 ? row->point : points_in_row(columns);
    for (size_t point = row->point - (row->point > 0); point < end && verdict == ROW_VALID; point++)
        verdict = judge_point(layout, row, point);
    return verdict;
}

bool judge_has_point(const Layout *layout, const Fields *fields)
{
    double at[MOST_COLUMNS];
    Failure unused;
    Judged row = {fields, text_of(""), layout->mark, at, .failure = &unused};
    return judge_coordinates(layout, &row) == ROW_VALID;
}

bool judge_label_is_split(const Layout *layout, const Fields *fields)
{
    bool labelled = false;
    for (size_t i = 0; i < last_coordinate(&layout->columns); i++)
        labelled |= shape_kind(&layout->shape, i) == COLUMN_WORDS;
    if (!labelled || layout_has_width(layout, fields->count, fields->filled) ||
        fields->filled <= layout->width)
        return false;
    const Fields last = {fields->at + fields->filled - layout->width, .count = layout->width};
    return judge_has_point(layout, &last);
}

/* Such as 1,204.5, at or before a coordinate. */
static bool has_split_thousands(const Layout *layout, const Fields *fields)
{
    for (size_t i = 0; i <= last_coordinate(&layout->columns) && i + 1 < fields->count; i++) {
        Text before = fields->at[i].text;
        const Text after = fields->at[i + 1].text;
        uint64_t digits = 0;
        text_take(&before, "-");
        if (before.length <= 3 && text_to_count(before, &digits) && digits > 0 &&
            after.length >= 3 && after.bytes == text_end(before) + 1 &&
            text_to_count((Text){after.bytes, 3}, &digits) &&
            (after.length == 3 || after.bytes[3] == '.'))
            return layout->dialect.separator == ',';
    }
    return false;
}

/* Whether the row has a word where the table has a number, or the reverse. Between blanks, a word
 * too few or too many shifts all the rest. Between separators, only the cells up to the coordinates
 * tell. */
static bool is_out_of_step(const Layout *layout, const Fields *fields)
{
    const size_t last = last_coordinate(&layout->columns);
    const size_t count = layout->dialect.separator == BLANKS ? layout->shape.width : last;
    for (size_t i = 0; i < size_min(count, fields->count); i++) {
        const ColumnKind kind = shape_kind(&layout->shape, i);
        bool whole = false;
        const CellKind cell = cell_kind_whole(fields->at[i].text, &whole);
        if (columns_include(&layout->columns, i))
            continue;
        if (cell == CELL_NUMBER ? kind == COLUMN_WORDS ||
                                      (kind == COLUMN_WHOLE && !whole && i < last && layout->ragged)
                                : cell == CELL_TEXT && kind >= COLUMN_WHOLE)
            return true;
    }
    return false;
}

/* Several points on one line, all but the first of which would be lost. */
static bool is_run_of_points(const Layout *layout, const Fields *fields)
{
    const size_t axes = layout->columns.count;
    if (layout->shape.width != axes || fields->filled % axes != 0 || axes == 1)
        return false;
    for (size_t i = 0; i < fields->filled; i++)
        if (cell_kind(fields->at[i].text) != CELL_NUMBER)
            return false;
    return true;
}

/* Why the coordinates of a row of another width may not be what was meant, or NULL. With --ragged
 * the user has said that widths vary, and it takes more evidence. */
static const char *find_shift(const Layout *layout, const Fields *fields)
{
    const bool is_wide =
        !layout_has_width(layout, fields->count, fields->filled) && fields->filled > layout->width;
    const Text last = fields->at[fields->filled - 1].text;
    const bool ends_in_word = cell_kind(last) == CELL_TEXT;
    const size_t x = layout->columns.at[0];
    /* As in "Route 66 1.5 2.5". */
    const bool starts_whole = shape_kind(&layout->shape, x) == COLUMN_FRACTIONS &&
                              cell_is_whole(fields_text(fields, x)) && !cell_is_whole(last);
    if (((!layout->ragged || starts_whole) && judge_label_is_split(layout, fields)) ||
        (is_wide && has_split_thousands(layout, fields) &&
         !(ends_in_word && shape_kind(&layout->shape, layout->width - 1) >= COLUMN_WHOLE)))
        return "a separator inside a field needs quotes";
    if (is_out_of_step(layout, fields))
        return "its words and numbers are not in the columns of the other rows";
    if (is_wide && is_mesh_face(fields))
        return "it looks like the face of a mesh";
    return is_wide && !layout->ragged && is_run_of_points(layout, fields)
               ? "it may hold several points"
               : NULL;
}

Verdict judge_row(const Layout *layout, Judged *row)
{
    const Fields *fields = row->fields;
    const bool fits = layout_fits(layout, fields->count, fields->filled);
    if (fits && judge_ignores_other_cells(layout, fields->count, fields->filled))
        return judge_coordinates(layout, row);
    const char *shift = layout->shape.width > 0 ? find_shift(layout, fields) : NULL;
    if (fits && (layout->ragged || !shift)) {
        const Verdict verdict = judge_coordinates(layout, row);
        if (verdict != ROW_VALID || !shift)
            return verdict;
    }
    const size_t count = fields->filled > layout->width ? fields->filled : fields->count;
    failure_set(row->failure, 0, "%zu field%s where the table has %zu '%s'", count,
                count == 1 ? "" : "s", count == layout->width ? layout->shape.width : layout->width,
                excerpt(row->text).text);
    if (shift)
        failure_append(row->failure, "; %s", shift);
    return fits && layout->ragged ? ROW_SHIFTED : shift ? ROW_DISORDERED : ROW_MISFIT;
}

bool judge_repeats_heading(const Layout *layout, Text line)
{
    text_take(&line, "\xEF\xBB\xBF");
    for (size_t i = 0; i < layout->heading_count; i++)
        if (text_equal(text_trimmed(line), buffer_text(&layout->headings[i])))
            return true;
    return separator_declared(line) == layout->dialect.separator;
}

bool judge_could_be_footer(const Layout *layout, const Judged *row)
{
    return !text_has_digit(row->text) &&
           !layout_has_width(layout, row->fields->count, row->fields->filled);
}

Verdict judge_fields(const Layout *layout, const Fields *fields)
{
    double at[MOST_COLUMNS];
    Failure unused;
    return judge_row(layout, &(Judged){fields, text_of(""), layout->mark, at, .failure = &unused});
}
