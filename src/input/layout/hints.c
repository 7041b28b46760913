#include "input/layout/hints.h"

#include <inttypes.h>
#include <stdio.h>

#include "input/hint.h"
#include "input/layout/audit.h"
#include "input/layout/guess.h"
#include "input/layout/trial.h"

enum {
    MOST_DETOURS = 6 /* other lines whose hints are looked for on the way to one */
};

/* Whether --skip might drop a point with this line. */
static bool may_be_row(const Layout *layout, const SampleRow *row)
{
    size_t fractions = 0;
    bool has_words = false;
    for (size_t i = 0; i < row->fields.count; i++) {
        fractions += row_kind(row, i) == CELL_NUMBER && !row->whole[i];
        has_words |= columns_include(&layout->columns, i) &&
                     (row_kind(row, i) == CELL_TEXT || row_kind(row, i) == CELL_FIGURES);
    }
    if (row->line < size_max(layout->header_line, layout->body_line))
        return false;
    return row->line >= layout->typical_line || fractions >= layout->columns.count ||
           (layout_has_width(layout, row->fields.count, row->fields.filled) &&
            (!has_words || layout_is_below_header(layout, row->line)));
}

/* Whether the layout would read the row as a point, and nothing sets it apart from the others. */
static bool holds_point(const Layout *layout, const SampleRow *row)
{
    for (size_t i = 0; i < row->fields.filled; i++)
        if (row_kind(row, i) == CELL_TEXT && shape_kind(&layout->shape, i) > COLUMN_WORDS)
            return false;
    return !shape_lacks_fractions(&layout->shape, &row->fields) &&
           judge_fields(layout, &row->fields) == ROW_VALID;
}

/* Whether the trial's --skip leaves some points, and drops no point outside the line in doubt. */
static bool skips_no_point(const Trial *trial, uint64_t doubted)
{
    Sample all;
    sample_take(&all, evidence_head(trial->evidence), &trial->layout.dialect, LONG_SAMPLE_ROWS);
    size_t lost = 0;
    size_t left = 0;
    for (const SampleRow *row = all.rows; row < all.rows + all.count; row++) {
        if (row->line <= trial->options.skip)
            lost += row->line != doubted && holds_point(&trial->layout, row);
        else if (row->line >= trial->layout.body_line)
            left += judge_has_point(&trial->layout, &row->fields);
    }
    sample_free(&all);
    return lost == 0 && left > 0;
}

/* The --skip that drops this line and all like it, or 0 if the line may be a row. */
static uint64_t lines_to_skip(const Trial *base, uint64_t line)
{
    if (line < base->layout.header_line)
        return base->layout.header_line - 1;
    uint64_t last = 0;
    for (size_t i = 0; i < base->doubts.count; i++)
        if (base->doubts.at[i].line == line && line == base->layout.first_row_line &&
            base->layout.header_line == 0)
            last = line;
    for (const SampleRow *row = base->sample.rows; row < base->sample.rows + base->sample.count;
         row++)
        if (row->line >= line && (last > 0 || row->line == line) && !may_be_row(&base->layout, row))
            last = row->line + row->span.lines - 1;
    return last;
}

/* The mark that starts the line, if it could be one of comments and starts no ordinary row. */
static char comment_mark(const Trial *base, NumberedLine line)
{
    const Text text = text_trimmed(line.text);
    if (text.length == 0 || !text_has(text_of(COMMON_MARKS), text.bytes[0]) ||
        text.bytes[0] == base->layout.dialect.separator)
        return '\0';
    /* >100 is a value, though a bad one. */
    bool is_data =
        trial_verdict(base, line) < ROW_MISFIT && text.length > 1 && is_digit(text.bytes[1]);
    for (const SampleRow *row = base->sample.rows; row < base->sample.rows + base->sample.count;
         row++)
        is_data |= row->span.text.bytes[0] == text.bytes[0] &&
                   row->line >= base->layout.body_line &&
                   shape_kind(&base->layout.shape, 0) == COLUMN_WORDS &&
                   trial_verdict(base, (NumberedLine){row->line, row->span.text}) == ROW_VALID;
    return (char)(is_data ? '\0' : text.bytes[0]);
}

/* Whether the line is a row without a valid point. --skip-invalid counts such lines as rows, so
 * for a heading or a rule it would shift every index. */
static bool is_invalid_row(const Trial *base, NumberedLine line)
{
    Fields fields = {0};
    split_row(&base->layout.dialect, line.text, &fields);
    size_t words = 0;
    size_t alike = 0;
    for (size_t i = 0; i < fields.count; i++) {
        words += cell_kind(fields.at[i].text) == CELL_TEXT;
        alike += text_equal(fields.at[i].text, fields.at[0].text);
    }
    const bool is_uniform = alike == fields.count;
    const bool is_rule = is_uniform && fields.count > base->layout.columns.count &&
                         text_equal(fields.at[0].text, text_of("-"));
    const bool is_heading =
        (words == fields.count && !is_uniform) ||
        header_names_coordinates(&fields, &base->layout.shape, &(ReadOptions){0});
    const bool has_width = layout_has_width(&base->layout, fields.count, fields.filled);
    free(fields.at);
    const Verdict verdict = trial_verdict(base, line);
    return verdict == ROW_MISSING ? !is_rule : verdict == ROW_DAMAGED && has_width && !is_heading;
}

static bool find_hint(const Trial *base, NumberedLine line, size_t *detours, Failure *message);

static NumberedLine line_numbered(const Trial *base, uint64_t number)
{
    for (size_t i = 0; i < base->sample.count; i++)
        if (base->sample.rows[i].line == number)
            return (NumberedLine){number, base->sample.rows[i].span.text};
    return (NumberedLine){number, text_of("")};
}

/* If the hint about to be offered would leave another line misread or dropped, gives that line's
 * hint first. */
static bool detour(const Trial *base, uint64_t number, size_t *detours, Failure *message)
{
    const size_t length = strlen(message->what);
    failure_append(message, "; and line %" PRIu64 " is unlike the table's rows", number);
    const bool found = (*detours)++ < MOST_DETOURS &&
                       find_hint(base, line_numbered(base, number), detours, message);
    if (!found)
        message->what[length] = '\0';
    return found;
}

/* Offers `words` if the options settle the line and read the same columns. */
static bool try_options(const Trial *base, const ReadOptions *options, NumberedLine line,
                        const char *words, size_t *detours, Failure *message)
{
    Trial trial;
    trial_run(&trial, base->evidence, options);
    const bool works = trial_settles(&trial, line) &&
                       (!base->is_guessed || options->no_quotes ||
                        columns_equal(&trial.layout.columns, &base->layout.columns));
    const uint64_t left = trial.doubts.count > 0 ? trial.doubts.at[trial.doubts.count - 1].line : 0;
    trial_free(&trial);
    if (works && !(left > 0 && *detours == 0 && detour(base, left, detours, message)))
        failure_append(message, "; %s", words);
    return works;
}

enum {
    GROUP_LIST_BYTES = MOST_LABELS * sizeof ",1048576"
};

static void list_groups(const GroupColumns *groups, char list[GROUP_LIST_BYTES])
{
    for (size_t i = 0, length = 0; i < groups->count; i++, length = strlen(list))
        snprintf(list + length, GROUP_LIST_BYTES - length, i > 0 ? ",%zu" : "%zu",
                 groups->at[i] + 1);
}

/* The header may go with the other lines, and then the columns must be given by number. */
static bool try_skip(const Trial *base, NumberedLine line, Failure *message)
{
    ReadOptions options = base->options;
    const Columns *columns = &base->layout.columns;
    char groups[GROUP_LIST_BYTES] = "";
    list_groups(&columns->groups, groups);
    options.skip = lines_to_skip(base, line.number);
    for (size_t attempt = 0; options.skip > 0 && attempt < 2; attempt++) {
        Trial trial;
        trial_run(&trial, base->evidence, &options);
        const bool works = trial.is_guessed && columns_equal(&trial.layout.columns, columns) &&
                           skips_no_point(&trial, line.number);
        /* What then comes first may be a row of counts. */
        if (works && trial.doubts.count > 0 &&
            trial.doubts.at[0].line == trial.layout.first_row_line)
            options.skip =
                size_max(options.skip, lines_to_skip(&trial, trial.layout.first_row_line));
        trial_free(&trial);
        if (works && attempt == 0) {
            suggest_skip(message, options.skip);
            return true;
        }
        if (works) {
            failure_append(message, "; if it is no point, use --skip %" PRIu64 " with -k",
                           options.skip);
            for (size_t axis = 0; axis < columns->count; axis++)
                failure_append(message, "%c%zu", axis > 0 ? ',' : ' ', columns->at[axis] + 1);
            failure_append(message, "%s%s", groups[0] ? " -g " : "", groups);
            return true;
        }
        options.column_count = columns->count > 1 ? columns->count : 0;
        for (size_t axis = 0; axis < columns->count; axis++)
            options.columns[axis] = (ColumnChoice){text_of("1"), columns->at[axis] + 1};
        column_parse(text_of(groups), &options.group);
    }
    return false;
}

/* --skip-invalid would also drop lines that another option reads, so that option is offered first.
 */
static bool offer_skip_invalid(const Trial *base, NumberedLine line, size_t *detours,
                               Failure *message)
{
    if (*detours > 0 || base->options.skip_invalid || !is_invalid_row(base, line))
        return false;
    bool found = false;
    for (const SampleRow *row = base->sample.rows;
         row < base->sample.rows + base->sample.count && !found; row++) {
        const NumberedLine other = {row->line, row->span.text};
        const Verdict verdict = trial_verdict(base, other);
        if (verdict != ROW_VALID &&
            (comment_mark(base, other) || (verdict >= ROW_MISFIT && text_has_digit(other.text))))
            found = detour(base, other.number, detours, message);
    }
    for (size_t i = 0; i < base->doubts.count && !found; i++)
        found = detour(base, base->doubts.at[i].line, detours, message);
    if (!found && base->options.mixture.kind)
        suggest(message, HINT_ABSENT_PART);
    if (!found)
        suggest(message, HINT_SKIP_INVALID);
    return true;
}

static bool find_hint(const Trial *base, NumberedLine line, size_t *detours, Failure *message)
{
    ReadOptions options = base->options;
    const Span span = split_row(&base->layout.dialect, line.text, NULL);
    options.no_quotes = true;
    if (span.kind == SPAN_OPEN_QUOTE || span.kind == SPAN_STRAY_QUOTE || span.lines > 1)
        return try_options(base, &options, (NumberedLine){line.number, text_first_line(line.text)},
                           HINT_NO_QUOTES, detours, message);
    if (!base->is_guessed)
        return false;

    options = base->options;
    Failure comments;
    Failure words;
    const char mark = comment_mark(base, line);
    failure_set(&comments, 0, "%s%c", comment_marks(&options), mark);
    failure_set(&words, 0, "--comment='%s' makes such lines comments",
                excerpt(text_of(comments.what)).text);
    options.comments = comments.what;
    if (mark && try_options(base, &options, line, words.what, detours, message))
        return true;

    options = base->options;
    options.ragged = true;
    return (trial_verdict(base, line) == ROW_MISFIT && lines_to_skip(base, line.number) == 0 &&
            try_options(base, &options, line, HINT_RAGGED, detours, message)) ||
           try_skip(base, line, message) || offer_skip_invalid(base, line, detours, message);
}

/* Whether every row in the evidence is then a point, and nothing is in doubt. */
static bool reads_cleanly(const Evidence *evidence, const ReadOptions *options)
{
    Trial trial;
    trial_run(&trial, evidence, options);
    const Layout *layout = &trial.layout;
    bool is_clean = trial.is_guessed && trial.failure.line == 0 && trial.doubts.count == 0 &&
                    !trial.sample.broken && layout->shape.width > 0 && skips_no_point(&trial, 0);
    /* Unless names show the columns, a wrong separator may have left parts of numbers beside them.
     */
    is_clean = is_clean && (layout->axes.kind >= AXES_POSITIONS ||
                            !memchr(layout->shape.kinds, COLUMN_FIGURES, layout->shape.width));
    for (size_t i = 0; i < trial.sample.count && is_clean; i++) {
        const SampleRow *row = &trial.sample.rows[i];
        is_clean = trial_verdict(&trial, (NumberedLine){row->line, row->span.text}) == ROW_VALID;
    }
    trial_free(&trial);
    return is_clean;
}

/* The lines above the last one that names the coordinates, or 0. */
static uint64_t lines_above_names(const Evidence *evidence, const ReadOptions *options)
{
    Sample sample;
    separator_choose(&sample, evidence_head(evidence), options);
    Shape shape = shape_of(sample.rows, sample.count);
    uint64_t lines = 0;
    for (const SampleRow *row = sample.rows; row < sample.rows + sample.count; row++)
        if (row->data == 0 && header_names_coordinates(&row->fields, &shape, options))
            lines = row->line - 1;
    free(shape.kinds);
    sample_free(&sample);
    return lines;
}

static bool offer_header_or_separator(const Evidence *evidence, const ReadOptions *options,
                                      Failure *message)
{
    ReadOptions changed = *options;
    changed.skip = lines_above_names(evidence, options);
    if (changed.skip > options->skip && reads_cleanly(evidence, &changed)) {
        failure_append(message, "; --skip=%" PRIu64 " starts at the header on the next line",
                       changed.skip);
        return true;
    }
    changed = *options;
    for (const char *separator = SEPARATORS ":~^!@&"; *separator; separator++) {
        changed.delimiter = *separator;
        if (text_has(buffer_text(&evidence->text), *separator) &&
            !is_comment_mark(comment_marks(options), *separator) &&
            reads_cleanly(evidence, &changed)) {
            failure_append(message, "; -d '%s' reads every row",
                           *separator == '\t' ? "tab" : (const char[]){*separator, '\0'});
            return true;
        }
    }
    return false;
}

bool hints_try_all(const Evidence *evidence, const ReadOptions *options, Failure *message)
{
    if (offer_header_or_separator(evidence, options, message))
        return true;
    ReadOptions changed = *options;
    changed.ragged = true;
    const bool is_clean = reads_cleanly(evidence, &changed);
    if (is_clean)
        suggest(message, HINT_RAGGED);
    return is_clean;
}

bool hints_add(const Evidence *evidence, const ReadOptions *options, Text row, Failure *message)
{
    Trial base;
    trial_run(&base, evidence, options);
    const NumberedLine line =
        row.length > 0 ? (NumberedLine){message->line, row} : line_numbered(&base, message->line);
    /* Options that read the evidence cleanly say nothing of a line beyond it. */
    const bool is_evident = line_numbered(&base, line.number).text.length > 0;
    const bool found = find_hint(&base, line, &(size_t){0}, message) ||
                       (is_evident && !trial_settles(&base, line) &&
                        offer_header_or_separator(evidence, options, message));
    trial_free(&base);
    return found;
}

bool table_starts_plainly(Head head, const ReadOptions *options)
{
    Evidence evidence = {.line = head.line, .is_whole = head.whole};
    buffer_add(&evidence.text, head.text);
    Trial trial;
    trial_run(&trial, &evidence, options);
    const uint64_t first = trial.layout.first_row_line;
    const bool plain = trial.is_guessed && trial.failure.line == 0 && trial.doubts.count == 0 &&
                       first > 0 && lines_to_skip(&trial, first) == 0;
    trial_free(&trial);
    buffer_free(&evidence.text);
    return plain;
}
