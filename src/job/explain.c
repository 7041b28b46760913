#include <inttypes.h>
#include <stdio.h>

#include "job/doubts.h"

typedef struct {
    RowSink sink;
    size_t axes; /* 0 until it is found */
    double at[MOST_AXES];
} FirstPoint;

static bool take_first(RowSink *sink, const Rows *rows)
{
    FirstPoint *first = (FirstPoint *)sink;
    first->axes = rows->axes;
    rows_convert(rows, 0, first->at);
    return false;
}

static void ignore_label(RowSink *sink, Text label)
{
    (void)sink;
    (void)label;
}

static void put_topic(Writer *out, const char *topic)
{
    put_format(out, "%-14s", topic);
}

/* So that a shell takes it as it stands. */
static void put_quoted(Writer *out, Text text)
{
    put_byte(out, '\'');
    for (size_t i = 0; i < text.length; i++) {
        if (text.bytes[i] == '\'')
            put(out, "'\\''");
        else
            put_label(out, (Text){text.bytes + i, 1});
    }
    put_byte(out, '\'');
}

static const char *encoding_of(const Reader *reader)
{
    if (reader->format->traits & IS_BINARY)
        return reader->records.fields[0].scalar.big_endian ? "binary, big-endian"
                                                           : "binary, little-endian";
    if (reader->source.encoding != ENCODING_BYTES)
        return reader->source.encoding == ENCODING_UTF16_BIG ? "UTF-16, big-endian"
                                                             : "UTF-16, little-endian";
    return "UTF-8, or any other that extends ASCII";
}

static void explain_column(Writer *out, const Layout *layout, size_t axis)
{
    const Columns *columns = &layout->columns;
    const char *name = axis < COUNT_OF(layout->axes.names) ? layout->axes.names[axis].text : "";
    const size_t axes = columns->count / points_in_row(columns);
    char letter[32] = {(char)('x' + axis % axes % 3)};
    if (axes > 3)
        snprintf(letter, sizeof letter, "axis %zu", axis % axes + 1);
    put_format(out, "%s%s is %zu", axis > 0 ? ", " : "", columns->count == 1 ? "WKT" : letter,
               columns->at[axis] + 1);
    if (name[0]) {
        put(out, " '");
        put(out, name);
        put_byte(out, '\'');
    }
    if (has_letter_column(columns, axis))
        put_format(out, " with its sign in %zu", columns->letters[axis] + 1);
}

static bool has_columns(const Layout *layout)
{
    return layout->first_row_line > 0 || layout->width > last_coordinate(&layout->columns);
}

static void explain_table(Writer *out, const Layout *layout)
{
    const char separator = layout->dialect.separator;
    put_topic(out, "separator:");
    if (separator == BLANKS || separator == '\t')
        put(out, separator == BLANKS ? "blanks" : "tab");
    else
        put_quoted(out, (Text){&separator, 1});
    put_byte(out, '\n');
    put_topic(out, "decimal mark:");
    put(out, layout->mark == EITHER_MARK ? "point or comma, whichever the coordinates have\n"
             : layout->mark == '.'       ? "point\n"
                                         : "comma\n");
    put_topic(out, "header:");
    if (layout->header_line > 0)
        put_format(out, "line %" PRIu64 "\n", layout->header_line);
    else
        put(out, "none\n");
    put_topic(out, "columns:");
    for (size_t axis = 0; has_columns(layout) && axis < layout->columns.count; axis++)
        explain_column(out, layout, axis);
    put_format(out, has_columns(layout) ? " (%s)\n" : "%s\n",
               has_columns(layout) ? layout->columns.reason : "none");
}

/* Returns how many lines to skip. A header is kept if the rows' separator splits it. */
static uint64_t put_table_options(Writer *out, const Reader *reader)
{
    const Layout *layout = &reader->layout;
    const Columns *columns = &layout->columns;
    const char separator = layout->dialect.separator;
    const bool headed = layout->header_line > 0 && layout->style.header_indent == 0 &&
                        (separator == BLANKS || layout->width == 1 ||
                         text_has(buffer_text(&layout->style.header), separator));
    put(out, " -d ");
    put_quoted(out, (Text){&separator, 1});
    put(out, headed ? " --header" : "");
    for (size_t axis = 0; columns->count > 1 && has_columns(layout) && axis < columns->count;
         axis++) {
        put_format(out, "%s%zu", axis == 0 ? " -k " : ",", columns->at[axis] + 1);
        if (columns->parts[axis] > 0)
            put_format(out, ":%d", columns->parts[axis]);
    }
    if (columns->count == 1 && reader->options.column_count == 1) {
        put(out, " -k ");
        put_quoted(out, reader->options.columns[0].name);
    }
    for (size_t i = 0; i < columns->groups.count; i++)
        put_format(out, "%s%zu", i == 0 ? " -g " : ",", columns->groups.at[i] + 1);
    put(out, layout->ragged ? " --ragged" : "");
    put(out, layout->dialect.no_quotes ? " --no-quotes" : "");
    return headed ? layout->header_line - 1 : reader->options.skip;
}

static void put_options(Writer *out, const Reader *reader, bool is_table)
{
    const ReadOptions *options = &reader->options;
    put_topic(out, "options:");
    put_format(out, "-i %s", reader->format->name);
    if (options->record_width > 0)
        put_format(out, "x%zu", options->record_width);
    const uint64_t skip = is_table ? put_table_options(out, reader) : options->skip;
    for (size_t axis = 0; !is_table && axis < options->column_count; axis++) {
        put(out, axis == 0 ? " -k " : ",");
        if (options->columns[axis].number > 0)
            put_count(out, options->columns[axis].number);
        else
            put_quoted(out, options->columns[axis].name);
    }
    if (!is_table && column_given(&options->group)) {
        put(out, " -g ");
        put_quoted(out, options->group.name);
    }
    if (skip > 0)
        put_format(out, " --skip=%" PRIu64, skip);
    if (options->comments) {
        put(out, " --comment=");
        put_quoted(out, text_of(options->comments));
    }
    if (options->has_missing) {
        put(out, " --missing=");
        put_number(out, options->missing);
    }
    put(out, options->decimal_comma ? " --decimal-comma" : "");
    put(out, options->skip_invalid ? " --skip-invalid" : "");
    if (axis_count(options) > 3 || reader->layout.columns.point_size == 2)
        put_format(out, " -D %zu", axis_count(options));
    put(out, axis_count(options) == 3 ? " -3\n" : "\n");
}

static void explain(Writer *out, const char *path, const Reader *reader, const FirstPoint *first)
{
    const bool is_table = strcmp(reader->format->name, table_input.name) == 0;
    put_topic(out, "file:");
    put_label(out, text_of(input_name(path)));
    put_byte(out, '\n');
    if (reader->source.decompressor.program) {
        put_topic(out, "compression:");
        put_format(out, "undone by %s -dc\n", reader->source.decompressor.program);
    }
    put_topic(out, "format:");
    put_format(out, "%s\n", reader->format->name);
    put_topic(out, "encoding:");
    put_format(out, "%s\n", encoding_of(reader));
    if (is_table)
        explain_table(out, &reader->layout);
    put_topic(out, "first point:");
    put_coordinates(out, first->at, first->axes, " ");
    put(out, first->axes > 0 ? "" : "none");
    if (first->sink.first_line > 0)
        put_format(out, " (line %" PRIu64 ")", first->sink.first_line);
    put_byte(out, '\n');
    put_options(out, reader, is_table);
}

/* The files so far. */
typedef struct {
    Job job;
    Writer *out;
    Precedent precedent;
    size_t dimension;
    bool is_settled, any_explained;
} Explanation;

static bool explain_file(Explanation *state, const char *path, bool are_queries)
{
    const Job *job = &state->job;
    Reader reader;
    Failure failure;
    FirstPoint first = {.sink = {take_first, ignore_label, .wants_first_line = true}};
    ReadOptions options = job_read_options(job, are_queries);
    options.dimension = state->dimension;
    bool ok = reader_open(&reader, path, &options, &failure);
    if (ok && !state->is_settled)
        state->dimension = options.dimension = reader.options.dimension;
    state->is_settled |= ok;
    if (ok && !reader_is_blank(&reader) && !(job->plan->separate && state->precedent.is_set))
        reader_set_precedent(&reader, &state->precedent);
    ok = ok && suits_domain(&options, &reader, &failure);
    if (ok)
        reader_read(&reader, &first.sink);
    ok = ok && (first.axes > 0 || reader_finish(&reader, &(uint64_t){0}, &failure));
    Notices doubts = {0};
    if (ok)
        reader_doubts(&reader, reader.count_row.stated > 0, &doubts);
    for (size_t k = 0; k < doubts.count; k++)
        doubts.at[k].file = failure.file;
    writer_flush(state->out);
    const bool passes = notices_print(job->plan, &doubts);
    free(doubts.at);
    if (ok) {
        put(state->out, state->any_explained ? "\n" : "");
        explain(state->out, path, &reader, &first);
    } else {
        failure_print(&failure);
    }
    state->any_explained |= ok;
    reader_close(&reader);
    return ok && passes;
}

JobStatus job_explain(const Plan *draft, Writer *out)
{
    Explanation state = {.job.plan = draft,
                         .out = out,
                         .dimension = draft->read.dimension,
                         .is_settled = draft->read.dimension > 0};
    state.job.precedent = plan_compares_files(draft) ? &state.precedent : NULL;
    bool ok = true;
    for (size_t i = 0; i < draft->file_count && !out->error; i++)
        ok &= explain_file(&state, draft->files[i], false);
    if (draft->locate)
        ok &= explain_file(&state, draft->locate, true);
    precedent_free(&state.precedent);
    return ok ? JOB_DONE : JOB_FAILED;
}
