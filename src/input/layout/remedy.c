#include "input/layout/remedy.h"

#include <inttypes.h>

/* What starts a comment or a segment in other programs' files. */
#define COMMON_MARKS ">%;!/*@"

static uint32_t mark_bit(Text line)
{
    static const char marks[] = COMMON_MARKS;
    line = text_trimmed(line);
    const char *found = line.length > 0 ? memchr(marks, line.bytes[0], sizeof marks - 1) : NULL;
    return found ? 1U << (found - marks) : 0;
}

/* >100 is a value, though a bad one. */
static bool looks_like_comment(const Layout *layout, const Judged *row, Verdict verdict)
{
    const Text line = text_trimmed(row->text);
    return (mark_bit(line) & ~layout->marks_in_use) && line.bytes[0] != layout->dialect.separator &&
           (verdict == ROW_MISFIT || line.length == 1 || !is_digit(line.bytes[1]));
}

static bool has_coordinates(const Layout *layout, const Fields *fields, size_t shift)
{
    Failure unused;
    const Fields shifted = {fields->at + shift, fields->count - shift, 0, fields->filled - shift};
    return judge_coordinates(layout, &(Judged){&shifted, text_of(""), layout->mark,
                                               .failure = &unused}) == ROW_VALID;
}

static size_t excess_of(const Layout *layout, const Fields *fields)
{
    return fields->filled > layout->width ? fields->filled - layout->width : 0;
}

bool remedy_label_is_split(const Layout *layout, const Fields *fields)
{
    bool labelled = false;
    for (size_t i = 0; i < last_coordinate(&layout->columns); i++)
        labelled |= shape_kind(&layout->shape, i) == COLUMN_WORDS;
    const size_t excess = excess_of(layout, fields);
    return labelled && excess > 0 && has_coordinates(layout, fields, excess);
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

/* Whether the row has a word where the table has a number, or the reverse, before the last
 * coordinate. Then its cells are out of place. */
static bool is_out_of_step(const Layout *layout, const Fields *fields)
{
    for (size_t i = 0; i < last_coordinate(&layout->columns); i++) {
        const ColumnKind kind = shape_kind(&layout->shape, i);
        const CellKind cell = cell_kind(fields->at[i].text);
        const bool fraction = cell == CELL_NUMBER && !cell_is_whole(fields->at[i].text);
        if (kind == COLUMN_WHOLE && fraction && !columns_include(&layout->columns, i))
            return true;
        if (kind == COLUMN_WORDS ? cell == CELL_NUMBER : kind >= COLUMN_WHOLE && cell == CELL_TEXT)
            return true;
    }
    return false;
}

/* Several points on one line, all but the first of which would be lost. */
static bool is_run_of_points(const Layout *layout, const Fields *fields)
{
    const size_t axes = layout->columns.count;
    if (layout->width != axes || fields->filled % axes != 0 || axes == 1)
        return false;
    for (size_t i = 0; i < fields->filled; i++)
        if (cell_kind(fields->at[i].text) != CELL_NUMBER)
            return false;
    return true;
}

static Remedy remedy_for_width(const Layout *layout, const Fields *fields)
{
    const size_t excess = excess_of(layout, fields);
    const CellKind last = cell_kind(fields->at[fields->filled - 1].text);
    const bool ends_alike =
        last != CELL_TEXT || shape_kind(&layout->shape, layout->width - 1) < COLUMN_WHOLE;
    if (remedy_label_is_split(layout, fields) ||
        (excess > 0 && ends_alike && has_split_thousands(layout, fields)))
        return ADVISE_QUOTES;
    /* If every row is wider than the header, the name that it lacks may well be the first. */
    const bool header_is_short = layout->header_line > 0 &&
                                 layout->shape.width > layout->usual_width && excess > 0 &&
                                 has_coordinates(layout, fields, excess);
    const bool readable =
        fields->count > last_coordinate(&layout->columns) && has_coordinates(layout, fields, 0);
    const bool settings =
        excess >= 2 && last == CELL_NUMBER && shape_lacks_fractions(&layout->shape, fields);
    return readable && !settings && !header_is_short && !is_out_of_step(layout, fields) &&
                   !is_run_of_points(layout, fields) && !is_mesh_face(fields)
               ? ADVISE_RAGGED
               : ADVISE_NOTHING;
}

/* Counting such a line as a row would shift every later index. */
static bool looks_like_heading(const Layout *layout, const Fields *fields)
{
    const ReadOptions defaults = {0};
    const Likeness cells = shape_compare(&layout->shape, fields, &defaults);
    return cells.data == 0 &&
           (cells.words == fields->count || names_coordinates(fields, &layout->shape, &defaults));
}

/* As units, dashes stand under the labels too. */
static bool is_all_dashes(const Layout *layout, const Fields *fields)
{
    for (size_t i = 0; i < fields->filled; i++)
        if (!text_equal(fields->at[i].text, text_of("-")))
            return false;
    return fields->filled > layout->columns.count;
}

Advice remedy_for_row(const Layout *layout, const Judged *row, Verdict verdict)
{
    const Fields *fields = row->fields;
    if (verdict != ROW_FATAL && looks_like_comment(layout, row, verdict))
        return (Advice){ADVISE_COMMENT, .comments = layout->dialect.comments,
                        .mark = text_trimmed(row->text).bytes[0]};
    if (verdict == ROW_MISFIT)
        return (Advice){.remedy = remedy_for_width(layout, fields)};
    const bool is_row =
        (verdict == ROW_MISSING && !is_all_dashes(layout, fields)) ||
        (verdict == ROW_DAMAGED && layout_has_width(layout, fields->count, fields->filled) &&
         !looks_like_heading(layout, fields));
    return (Advice){.remedy = is_row ? ADVISE_SKIP_INVALID : ADVISE_NOTHING};
}

void remedy_append(const Layout *layout, const Judged *row, Verdict verdict)
{
    Advice advice = remedy_for_row(layout, row, verdict);
    const bool hides = layout->overdue.remedy == ADVISE_SKIP ? advice.remedy != ADVISE_NOTHING
                                                             : advice.remedy == ADVISE_SKIP_INVALID;
    if (layout->overdue_line > 0 && hides) {
        failure_append(row->failure, "; and line %" PRIu64 " is unlike the table's rows",
                       layout->overdue_line);
        advice = layout->overdue;
    }
    if (advice.remedy == ADVISE_NOTHING && verdict == ROW_MISFIT)
        advice.remedy = ADVISE_REMOVAL;
    advise(row->failure, advice);
}

void remedy_survey(Layout *layout, const SampleRow *rows, size_t count)
{
    Failure unused;
    for (const SampleRow *row = rows; row < rows + count; row++)
        if (mark_bit(row->span.text) &&
            layout_has_width(layout, row->fields.count, row->fields.filled) &&
            has_coordinates(layout, &row->fields, 0))
            layout->marks_in_use |= mark_bit(row->span.text);
    for (const SampleRow *row = rows; row < rows + count && layout->overdue_line == 0; row++) {
        if (row->is_cut || (!mark_bit(row->span.text) &&
                            layout_fits(layout, row->fields.count, row->fields.filled)))
            continue;
        Judged judged = {&row->fields, row->span.text, layout->mark, .failure = &unused};
        const Verdict verdict = judge_row(layout, &judged);
        if (verdict == ROW_VALID || judge_repeats_heading(layout, judged.text))
            continue;
        layout->overdue = remedy_for_row(layout, &judged, verdict);
        if (layout->overdue.remedy != ADVISE_NOTHING &&
            layout->overdue.remedy != ADVISE_SKIP_INVALID)
            layout->overdue_line = row->line;
    }
}

void remedy_find_stranger(Layout *layout, const SampleRow *rows, size_t count)
{
    if (shape_kind(&layout->shape, 0) < COLUMN_WHOLE || columns_include(&layout->columns, 0))
        return;
    for (const SampleRow *row = rows; row < rows + count && layout->stranger_line == 0; row++) {
        const bool marked = mark_bit(row->span.text) != 0;
        if (row_kind(row, 0) != CELL_TEXT ||
            !(marked || (row == rows && layout->header_line == 0)) ||
            !layout_fits(layout, row->fields.count, row->fields.filled) ||
            !has_coordinates(layout, &row->fields, 0))
            continue;
        layout->stranger_line = row->line;
        layout->for_stranger =
            (Advice){marked ? ADVISE_COMMENT : ADVISE_SKIP, row->line, layout->dialect.comments,
                     text_trimmed(row->span.text).bytes[0]};
    }
}
