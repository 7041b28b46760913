/* Which format an input is in, and whether that takes the options. */
#include "input/formats/records.h"
#include "input/reader.h"
#include "input/signatures.h"

enum {
    LONGEST_OPENING = 4096,
    FIRST_LOOK = 1 << 15,
    LEAST_TOP = 4096, /* a mesh is told by more than two lines */
    MOST_TITLES = 8   /* above a list or GeoJSON */
};

/* Looks ahead, past any comments, until the first two rows are whole or too long. */
static bool look_at_top(Reader *reader, Failure *failure)
{
    const Dialect dialect = dialect_of(BLANKS, &reader->options);
    while (!reader->source.ended) {
        Sample top;
        sample_take(&top, reader_head(reader), &dialect, 2);
        sample_free(&top);
        if (!top.starved && head_past_comments(top.head, dialect.comments).text.length >= LEAST_TOP)
            break;
        if (!source_peek(&reader->source, 4 * top.head.text.length + 1, failure))
            return false;
    }
    return true;
}

/* Whether --skip and --header, which were meant for the data, would drop a query or its header. */
static bool would_drop_query(Reader *reader, const ReadOptions *without)
{
    const uint64_t dropped = reader->options.skip + reader->options.header;
    if (dropped == 0 ||
        text_equal(buffer_text(&without->precedent->opening), buffer_text(&reader->opening)))
        return false;
    return signature_find(IN_TEXT, reader_head(reader), without) ||
           table_starts_plainly(reader_head(reader), without);
}

static bool adapt_to_queries(Reader *reader, Failure *failure)
{
    ReadOptions without = reader->options;
    without.skip = 0;
    without.header = without.skip_invalid = false;
    if (!look_at_top(reader, failure))
        return false;
    if (would_drop_query(reader, &without)) {
        reader->options.skip = 0;
        reader->options.header = false;
    }
    return true;
}

static bool start_text(Reader *reader, Failure *failure)
{
    Source *source = &reader->source;
    ReadOptions *options = &reader->options;
    if (!source_take_mark(source, failure))
        return false;
    const Text start = {source_ahead(source).bytes,
                        size_min(source_ahead(source).length, LONGEST_OPENING)};
    buffer_add(&reader->opening, text_first_line(start));
    reader->body_line = 1;
    if (options->are_queries && !adapt_to_queries(reader, failure))
        return false;
    const char declared = separator_declared(buffer_text(&reader->opening));
    if (declared) {
        options->delimiter = (char)(options->delimiter ? options->delimiter : declared);
        options->skip += options->skip == 0;
    }
    reader->body_line += options->skip;
    return source_skip_lines(source, options->skip, failure);
}

/* The data's format holds for the queries only if they could be in it. */
static bool suits_queries(const InputFormat *format, Head head)
{
    if (format == &f64_input || format == &f32_input)
        return could_be_raw(head.text);
    return format == &table_input || format == &flat_input;
}

/* A table's preamble may have brackets or JSON too, but its rows then follow outside them. */
static bool holds_points(const InputFormat *format, Head head, const ReadOptions *options)
{
    if (format_refuses(format, options) || !format->recognise(head, options))
        return false;
    return format == &list_input || text_contains(head.text, "\"coordinates\"");
}

/* Points that were pasted often stand below a title, a prompt or a fence. A line with a digit might
 * hold points, so it is passed over only if the user says so. */
static bool find_below_titles(Reader *reader, const ReadOptions *evidence, Failure *failure)
{
    Head head = head_past_comments(reader_head(reader), comment_marks(evidence));
    bool has_digit = false;
    size_t rows = 0;
    for (size_t i = 0; i < MOST_TITLES && rows < 2 && head.text.length > 0; i++) {
        const Text title = text_first_line(head.text);
        has_digit |= text_has_digit(title);
        rows += is_digit(head.text.bytes[0]) || head.text.bytes[0] == '-';
        const uint64_t line = head.line;
        head.text = text_after(head.text, title.length);
        head = head_past_comments(head, comment_marks(evidence));
        const InputFormat *format =
            geojson_input.recognise(head, evidence) ? &geojson_input : &list_input;
        if (!holds_points(format, head, evidence))
            continue;
        if (has_digit) {
            failure_set(failure, line, "this line stands above %s input", format->name);
            return suggest_skip(failure, head.line - 1);
        }
        source_skip(&reader->source,
                    (size_t)(head.text.bytes - source_ahead(&reader->source).bytes));
        reader->options.skip = head.line - 1;
        reader->body_line = head.line;
        reader->format = format;
        break;
    }
    return true;
}

static bool takes_options(Reader *reader, Failure *failure)
{
    ReadOptions *options = &reader->options;
    const InputFormat *format = reader->format;
    if (options->are_queries && (!(format->traits & TAKES_COLUMNS) || format->traits & IS_BINARY) &&
        options->record_width == 0 && !(format->traits & IS_3D && columns_name_axes(options)))
        options->column_count = 0;
    const char *refused =
        options->are_queries || format == &flat_input ? NULL : format_refuses(format, options);
    const bool is_3d = format->traits & IS_3D && options->column_count == 0;
    if (is_3d && options->on_globe)
        return FAIL(failure, 0, "this is a mesh in space, not places on the globe");
    options->dimension = is_3d ? 3 : options->dimension;
    if (format->traits & IS_SPATIAL && !(format->traits & TAKES_COLUMNS) && axis_count(options) > 3)
        return FAIL(failure, 0, "%s input has at most three coordinates", format->name);
    if (options->keeps_rows && !(format->traits & HAS_ROWS))
        return FAIL(failure, 0, "rows can be printed only from a table with one point a line");
    if (refused)
        return FAIL(failure, 0, "this is %s input, which --%s does not apply to", format->name,
                    refused);
    if (format == &obj_input && options->keeps_rows && column_given(&options->group))
        return FAIL(failure, 0, "rows cannot be printed with -g object");
    if (format == &table_input)
        return true;
    return columns_expand(options, failure) &&
           (options->column_count <= axis_count(options) ||
            FAIL(failure, 0,
                 "-k gives %zu columns, but points have %zu coordinates; only a table may have "
                 "several a row",
                 options->column_count, axis_count(options)));
}

static bool recognise_text(Reader *reader, Failure *failure)
{
    const ReadOptions *options = &reader->options;
    const ReadOptions evidence = !options->are_queries
                                     ? *options
                                     : (ReadOptions){.comments = options->comments,
                                                     .decimal_comma = options->decimal_comma,
                                                     .dimension = options->dimension};
    if (!look_at_top(reader, failure))
        return false;
    const Signature *signature = signature_find(IN_TEXT, reader_head(reader), &evidence);
    if (!signature_is_readable(signature, failure))
        return false;
    reader->format = signature ? signature->reader : NULL;
    if (!reader->format && !find_below_titles(reader, &evidence, failure))
        return false;
    /* With -k, a line of numbers is a row like the data's. */
    if (!reader->format || (reader->format == &flat_input && options->column_count > 0))
        reader->format = &table_input;
    /* With an option for tables, only a face marks a file as OBJ, and faces come last. */
    const Head head = reader_head(reader);
    if (!head.whole && reader->format == &table_input && format_refuses(&obj_input, &evidence) &&
        obj_input.recognise(head, &(ReadOptions){0}))
        notices_warn(&reader->doubts, head.line,
                     "this starts as an OBJ mesh, whose faces would be read as points; leave out "
                     "--%s, or if it is a table use -i table",
                     format_refuses(&obj_input, &evidence));
    return true;
}

/* Looks at the first bytes, and if they are compressed, at the first of what they hold. */
static bool look_at_bytes(Reader *reader, const Signature **signature, Failure *failure)
{
    Source *source = &reader->source;
    for (;;) {
        if (!source_peek(source, FIRST_LOOK, failure))
            return false;
        const int64_t offset = source_offset(source);
        reader->options.file_bytes = offset < 0 ? 0 : (uint64_t)(source->opened.st_size - offset);
        *signature = signature_find(IN_BYTES, reader_head(reader), &reader->options);
        const char *program = *signature ? (*signature)->decompressor : NULL;
        if (!program)
            return signature_is_readable(*signature, failure);
        if (source->decompressor.program)
            return FAIL(failure, 0, "this is compressed twice; pipe it through %s -dc",
                        source->decompressor.program);
        if (!source_decompress(source, program, failure))
            return false;
    }
}

/* With -i, text is taken for what the user says, unless it is surely something else. */
static bool is_text(Reader *reader, Failure *failure)
{
    const Signature *signature = signature_find(IN_TEXT, reader_head(reader), &reader->options);
    return signature_is_readable(signature, failure);
}

bool detect_format(Reader *reader, Failure *failure)
{
    ReadOptions *options = &reader->options;
    const Signature *signature = NULL;
    if (!look_at_bytes(reader, &signature, failure))
        return false;
    if (options->are_queries && options->format &&
        (signature || !suits_queries(options->format, reader_head(reader)))) {
        options->format = NULL;
        options->record_width = 0;
    }
    const InputFormat *given = options->format;
    /* Text PLY can be read as a table, if the user insists. */
    if (signature && given == &table_input &&
        text_contains(source_ahead(&reader->source), "format ascii"))
        signature = NULL;
    if (signature && given && strcmp(signature->reader->name, given->name) != 0)
        return FAIL(failure, 0, "this is %s, not %s input; leave out -i", signature->name,
                    given->name);
    reader->format = signature ? signature->reader : given;
    if (!signature && !(given && given->traits & IS_BINARY) &&
        !(start_text(reader, failure) &&
          (given ? look_at_top(reader, failure) && is_text(reader, failure)
                 : recognise_text(reader, failure))))
        return false;
    return takes_options(reader, failure);
}
