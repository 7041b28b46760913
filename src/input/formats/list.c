/* Points in brackets, as programming languages print them. An innermost bracket holds a point or,
 * as in MATLAB, rows of them. */
#include "input/formats/list_syntax.h"
#include "input/formats/repeat.h"

typedef struct {
    Stream *stream;
    size_t size; /* of every point; 0 until the first */
    double at[MOST_AXES];
} List;

/* What has been read inside one pair of brackets. */
typedef struct {
    size_t count;  /* of the current point's numbers */
    size_t nulls;  /* which may yet be numbers or whole points */
    uint64_t line; /* of the last number */
    bool has_numbers, has_lists, after_comma;
} Group;

static bool size_is_usable(List *list, size_t size)
{
    const ReadOptions *options = list->stream->cursor.options;
    bool usable =
        options->column_count == 0 ? size == axis_count(options) : options->column_count > 1;
    for (size_t i = 0; i < options->column_count; i++)
        usable &= options->columns[i].number - 1 < size;
    Failure said;
    if (list->size > 0)
        failure_set(&said, 0, "a point has %zu number%s where the first has %zu", size,
                    size == 1 ? "" : "s", list->size);
    else if (options->column_count > 0)
        failure_set(&said, 0, "-k must give numbers up to %zu, the size of this list's points",
                    size);
    else
        failure_set(&said, 0, "a point has %zu number%s, not %zu", size, size == 1 ? "" : "s",
                    axis_count(options));
    const char *hint = HINT_NOTHING;
    if (list->size == 0 && size > axis_count(options) && options->column_count == 0)
        hint = size == 3 ? HINT_SPACE_OR_COLUMNS : HINT_TRANSPOSE;
    return (list->size == 0 && usable) || stream_fail(list->stream, said.what, hint);
}

static void add_nulls_as_numbers(Stream *stream, Group *group)
{
    if (group->nulls > 0) {
        failure_set(&stream->cursor.scan.failure, 0, "missing coordinate");
        stream->flaw = ROW_MISSING;
    }
    group->count += group->nulls;
    group->nulls = 0;
}

static void add_nulls_as_points(Stream *stream, Group *group)
{
    for (; group->nulls > 0; group->nulls--)
        stream_missing(stream, "missing point");
}

static void end_point(List *list, Group *group)
{
    add_nulls_as_numbers(list->stream, group);
    if (group->count > 0 && (group->count == list->size || size_is_usable(list, group->count))) {
        list->size = group->count;
        stream_point(list->stream, list->at);
    }
    group->count = 0;
}

static void read_number(List *list, Group *group)
{
    Stream *stream = list->stream;
    const ReadOptions *options = stream->cursor.options;
    if (group->has_lists) {
        stream_expected(stream, "a point in brackets");
        return;
    }
    const uint64_t line = stream->cursor.scan.lines;
    if (group->count >= 2 && !group->after_comma && line != group->line)
        end_point(list, group);
    add_nulls_as_numbers(stream, group);
    double value = 0;
    const uint64_t hole = stream->hole_count;
    list_take_number(stream, &value);
    if (options->column_count == 0 && group->count < MOST_AXES) {
        list->at[group->count] = value;
        stream_note_axis(stream, hole, group->count);
    }
    for (size_t axis = 0; axis < options->column_count; axis++) {
        if (options->columns[axis].number == group->count + 1) {
            list->at[axis] = value;
            stream_note_axis(stream, hole, axis);
        }
    }
    group->count++;
    group->line = line;
    group->has_numbers = true;
}

static void read_group(List *list);

static void read_element(List *list, Group *group, int next)
{
    Stream *stream = list->stream;
    switch (list_classify(stream, next)) {
    case ELEMENT_NUMBER:
        read_number(list, group);
        break;
    case ELEMENT_NULL:
        group->nulls++;
        break;
    case ELEMENT_LIST:
        if (group->has_numbers)
            stream_expected(stream, "a number");
        add_nulls_as_points(stream, group);
        group->has_lists = true;
        read_group(list);
        break;
    case ELEMENT_NOTHING:
        break;
    }
}

static void end_matrix_row(List *list, Group *group)
{
    if (!group->has_lists)
        end_point(list, group);
    stream_take(list->stream, ';');
    list_pass_continuation(list->stream);
}

static void read_group(List *list)
{
    Stream *stream = list->stream;
    const int opener = stream_next(stream);
    if (opener == STREAM_END || !stream_enter(stream))
        return;
    const int closer = opener == '(' ? ')' : opener + 2;
    Group group = {.after_comma = true};
    RecordStart last = {0};
    for (int next; (next = stream_next_uncommented(stream)) != closer;) {
        if (next == STREAM_END || (next == ',' && group.after_comma)) {
            stream_expected(stream, next == ',' ? "a number" : "a closing bracket");
            return;
        }
        const bool ends_row = next == ';' && opener == '[';
        if (ends_row)
            end_matrix_row(list, &group);
        else if (next == ',')
            stream->at++;
        else
            read_element(list, &group, next);
        group.after_comma = ends_row || next == ',';
        if (group.count == 0 && group.nulls == 0 && next != ',')
            stream_repeat(stream, &last,
                          list->size << 3 | (size_t)(group.has_lists << 2 | group.has_numbers << 1 |
                                                     group.after_comma));
    }
    if (group.has_lists)
        add_nulls_as_points(stream, &group);
    else if (!group.has_numbers && group.nulls == 0 && list->size > 0)
        stream_expected(stream, "a point");
    end_point(list, &group);
    if (stream_take(stream, (char)closer))
        stream->depth--;
}

/* R prints no brackets round a point, but a label before it. */
static void read_labelled_line(List *list)
{
    Stream *stream = list->stream;
    Group group = {0};
    while (stream_line_goes_on(stream) && *stream->at != '[')
        read_number(list, &group);
    end_point(list, &group);
}

static void read_lists(Stream *stream)
{
    List list = {.stream = stream};
    RecordStart last = {0};
    stream_next_uncommented(stream);
    list_pass_assignment(stream);
    for (int next; (next = stream_next_uncommented(stream)) != STREAM_END;) {
        if (next == ',' || next == ';') {
            stream->at++;
            continue;
        }
        stream_begin_row(stream);
        if (list_take_label(stream))
            read_labelled_line(&list);
        else if (list_classify(stream, next) == ELEMENT_LIST)
            read_group(&list);
        else
            stream_expected(stream, "a point in brackets");
        stream_end_row(stream, text_of(""), NULL);
        stream_repeat(stream, &last, list.size);
    }
}

/* Brackets that stand apart may be a table's columns, or a line above its rows. */
static bool has_table_brackets(Text text, const ReadOptions *options)
{
    const Text line = text_trimmed(text_first_line(text));
    if (text_equal(line, text_of("{"))) {
        const Text next = text_past_gap(text_after(text, 1));
        return next.length > 0 && next.bytes[0] != '{';
    }
    return options->column_count > 0 && line.length > 2 && is_blank(line.bytes[1]) &&
           is_blank(text_end(line)[-2]) && !text_has(line, ',');
}

/* A title or a first column may have brackets too, but then something else soon follows them. R's
 * matrices with column names are tables. */
static bool recognise_list(Head head, const ReadOptions *options)
{
    const Head start = head_past_comments(head, comment_marks(options));
    if (format_refuses(&list_input, options) || !list_may_start(start.text) ||
        has_table_brackets(start.text, options))
        return false;
    const Attempt attempt = stream_try(start, options, read_lists);
    return !attempt.failed || text_starts_with(start.text, text_of("[,1]")) ||
           attempt.points >= 2 || attempt.depth > MOST_DEPTH ||
           (attempt.depth > 0 && attempt.numbers >= 2) ||
           (attempt.depth > 1 && attempt.numbers > 0);
}

const InputFormat list_input = {
    "list", IS_STREAM | HAS_ROWS | TAKES_COLUMNS | TAKES_COMMENTS | TAKES_SKIP_INVALID,
    .recognise = recognise_list, .read = stream_read, .grammar = read_lists};
