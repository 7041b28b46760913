#include "input/layout/judge.h"

#include <math.h>

#include "input/cells/degrees.h"
#include "input/cells/number.h"
#include "input/cells/wkt_words.h"
#include "input/layout/separator.h"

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
        suggest(failure, ADVISE_DECIMAL_COMMA);
        return ROW_FATAL;
    default:
        return ROW_FATAL;
    }
}

static Verdict read_coordinate(const Layout *layout, Judged *row, size_t axis, Compass *compass)
{
    const Text text = fields_text(row->fields, layout->columns.at[axis]);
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

/* In a table without letters, a lone 1.5E is more likely a number that was cut short. */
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

Verdict judge_coordinates(const Layout *layout, Judged *row)
{
    const Columns *columns = &layout->columns;
    if (columns->count == 1)
        return judge_geometry(fields_text(row->fields, columns->at[0]), row->failure);
    double unused[MOST_AXES];
    double *const wanted = row->at;
    row->at = wanted ? wanted : unused;
    Compass compass[] = {COMPASS_NONE, COMPASS_NONE, COMPASS_NONE};
    Verdict verdict = ROW_VALID;
    for (size_t axis = 0; axis < columns->count && verdict == ROW_VALID; axis++) {
        verdict = read_coordinate(layout, row, axis, &compass[size_min(axis, 2)]);
        if (verdict == ROW_VALID && has_letter_column(columns, axis))
            verdict = apply_letter(columns, row, axis, &compass[size_min(axis, 2)]);
    }
    verdict = verdict == ROW_VALID ? obey_letters(columns, row, compass) : verdict;
    row->at = wanted;
    return verdict;
}

Verdict judge_row(const Layout *layout, Judged *row)
{
    const Fields *fields = row->fields;
    if (layout_fits(layout, fields->count, fields->filled))
        return judge_coordinates(layout, row);
    const size_t count = fields->filled > layout->width ? fields->filled : fields->count;
    failure_set(row->failure, 0, "%zu field%s where the table has %zu '%s'", count,
                count == 1 ? "" : "s", layout->width, excerpt(row->text).text);
    return ROW_MISFIT;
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
