/* The Stanford polygon format. Its points are x, y and z of the element "vertex".
 *
 * The plain reader walks the properties one by one. Where the vertices come first and have no
 * lists, they are a table or an array of records, and those quicker readers take them. */
#include "base/list.h"
#include "geom/decimal.h"
#include "input/formats/records.h"
#include "input/formats/stream.h"

enum {
    MOST_PROPERTIES = 1 << 16,
    LONGEST_HEADER_LINE = 1 << 16
};

typedef struct {
    Reader *reader;
    Failure *failure;
    /* Its greatest length: 1 if lines end in CR, as binary data may start with LF. */
    size_t line_end;
    bool has_format, is_text, is_big_endian;
    enum {
        NO_ELEMENT,
        OTHER_ELEMENT,
        VERTICES,
        PAST_VERTICES
    } place;
    size_t first; /* of the current element's properties */
    uint64_t count;
    int ranks[MOST_AXES]; /* of the best match for each coordinate so far */
    size_t chosen[MOST_AXES];
} PlyHeader;

static bool read_type(Text name, bool is_big_endian, Scalar *scalar)
{
    static const struct {
        const char *names;
        char kind;
        uint8_t size;
    } types[] = {{"char int8", 'i', 1},      {"uchar uint8", 'u', 1}, {"short int16", 'i', 2},
                 {"ushort uint16", 'u', 2},  {"int int32", 'i', 4},   {"uint uint32", 'u', 4},
                 {"int64", 'i', 8},          {"uint64", 'u', 8},      {"float float32", 'f', 4},
                 {"double float64", 'f', 8}, {"float16", 'f', 2}};
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        *scalar = (Scalar){types[i].kind, types[i].size, is_big_endian};
        if (text_among(name, types[i].names))
            return true;
    }
    return false;
}

static ColumnChoice wanted_property(const ReadOptions *options, size_t axis)
{
    return options->column_count > 0 ? options->columns[axis]
                                     : (ColumnChoice){{&"xyz"[size_min(axis, 2)], 1}, 0};
}

static void match_coordinates(PlyHeader *header, Text name)
{
    const ReadOptions *options = &header->reader->options;
    const size_t position = header->reader->properties.count - header->first;
    for (size_t axis = 0; axis < axis_count(options); axis++) {
        const ColumnChoice wanted = wanted_property(options, axis);
        const int rank = wanted.number > 0
                             ? wanted.number == position + 1
                             : text_equal_folded(name, wanted.name) + text_equal(name, wanted.name);
        if (rank > header->ranks[axis]) {
            header->ranks[axis] = rank;
            header->chosen[axis] = position;
        }
    }
}

static bool take_property(PlyHeader *header, const Fields *words)
{
    Reader *reader = header->reader;
    PlyProperty property = {.axis = NO_COLUMN};
    const bool is_list = text_among(fields_text(words, 1), "list");
    if (header->place == PAST_VERTICES)
        return true;
    if (header->place == NO_ELEMENT || !header->has_format || words->count < (is_list ? 5 : 3) ||
        reader->properties.count == MOST_PROPERTIES ||
        !read_type(fields_text(words, is_list ? 3 : 1), header->is_big_endian, &property.value) ||
        (is_list && !read_type(fields_text(words, 2), header->is_big_endian, &property.length)))
        return false;
    if (header->place == VERTICES && !is_list)
        match_coordinates(header, fields_text(words, 2));
    list_add(&reader->properties, property);
    return true;
}

static void end_element(PlyHeader *header)
{
    Reader *reader = header->reader;
    if (header->place != PAST_VERTICES && reader->properties.count > header->first) {
        reader->properties.at[reader->properties.count - 1].ends_element = true;
        reader->properties.at[reader->properties.count - 1].count = header->count;
    }
    if (header->place == VERTICES) {
        header->place = PAST_VERTICES;
        reader->stated_rows = header->count;
    }
}

/* Comments, and any other line that says nothing of the data, do not matter. */
static bool take_line(PlyHeader *header, const Fields *words)
{
    const Text keyword = fields_text(words, 0);
    const Text second = fields_text(words, 1);
    if (text_among(keyword, "format")) {
        header->has_format = true;
        header->is_text = text_among(second, "ascii");
        header->is_big_endian = text_among(second, "binary_big_endian");
        return text_among(second, "ascii binary_little_endian binary_big_endian");
    }
    if (text_among(keyword, "element")) {
        end_element(header);
        if (header->place == PAST_VERTICES)
            return true;
        header->place = text_among(second, "vertex") ? VERTICES : OTHER_ELEMENT;
        header->first = header->reader->properties.count;
        return text_to_count(fields_text(words, 2), &header->count) && header->count < ALL_ROWS;
    }
    return !text_among(keyword, "property") || take_property(header, words);
}

static const Dialect blanks = {BLANKS, "", .comment_is_certain = true, .no_quotes = true};

static bool read_header(PlyHeader *header, Fields *words)
{
    Reader *reader = header->reader;
    Source *source = &reader->source;
    for (bool ended = false; !ended; reader->body_line++) {
        if (!source_peek(source, LONGEST_HEADER_LINE, header->failure))
            return false;
        const Text ahead = source_ahead(source);
        const Span span = split_row(&blanks, ahead, words);
        ended = text_among(fields_text(words, 0), "end_header");
        if (span.next == text_end(span.text) && !(ended && source->ended))
            return FAIL(header->failure, reader->body_line,
                        "the PLY header is cut short, or has a line that is too long");
        if (!take_line(header, words))
            return FAIL(header->failure, reader->body_line, "the PLY header is damaged '%s'",
                        excerpt(span.text).text);
        const size_t line_end = (size_t)(span.next - text_end(span.text));
        header->line_end = header->line_end > 0
                               ? header->line_end
                               : line_end + (line_end > 0 && *text_end(span.text) == '\n');
        source_skip(source,
                    span.text.length + (ended ? size_min(line_end, header->line_end) : line_end));
    }
    end_element(header);
    return header->place == PAST_VERTICES ||
           FAIL(header->failure, 0, "the PLY file has no element 'vertex'");
}

static bool mark_coordinates(const PlyHeader *header)
{
    const ReadOptions *options = &header->reader->options;
    for (size_t axis = 0; axis < axis_count(options); axis++) {
        if (header->ranks[axis] == 0)
            return FAIL(header->failure, 0, "the vertices have no property '%s'; -k chooses others",
                        excerpt(wanted_property(options, axis).name).text);
        PlyProperty *property =
            &header->reader->properties.at[header->first + header->chosen[axis]];
        if (property->axis != NO_COLUMN)
            return FAIL(header->failure, 0, "-k gives the same column twice");
        property->axis = axis;
    }
    return true;
}

/* These return false at the end of the file. */
static bool take_binary(Stream *stream, Scalar scalar, double *value)
{
    stream_need(stream, scalar.size);
    if (stream_ahead(stream).length < scalar.size)
        return false;
    *value = scalar_load(stream->at, scalar) + 0.0;
    stream->at += scalar.size;
    return true;
}

static bool take_value(Stream *stream, Scalar scalar, bool is_wanted, double *value)
{
    if (stream->cursor.reader->format->traits & IS_BINARY)
        return take_binary(stream, scalar, value);
    if (stream_next(stream) == STREAM_END)
        return false;
    if (is_wanted)
        return stream_coordinate(stream, value);
    stream_pass_word(stream);
    return true;
}

static bool take_item(Stream *stream, const PlyProperty *property, double *at)
{
    double value = 0;
    if (property->length.size == 0)
        return take_value(stream, property->value, property->axis != NO_COLUMN,
                          property->axis != NO_COLUMN ? &at[property->axis] : &value);
    const Verdict flaw = stream->flaw;
    stream->flaw = ROW_VALID;
    if (!take_value(stream, property->length, true, &value))
        return false;
    if (stream->flaw != ROW_VALID || !is_whole(value) || value < 0)
        return stream_fail(stream, "a list has no valid length", HINT_NOTHING);
    stream->flaw = flaw;
    for (uint64_t left = (uint64_t)value; left > 0; left--)
        if (!take_value(stream, property->value, false, &value))
            return false;
    return true;
}

static void read_elements(Stream *stream)
{
    const Reader *reader = stream->cursor.reader;
    const PlyProperty *const end = reader->properties.at + reader->properties.count;
    double at[MOST_AXES] = {0};
    for (const PlyProperty *first = reader->properties.at, *last = first; first < end;
         first = ++last) {
        while (!last->ends_element)
            last++;
        for (uint64_t i = 0; i < last->count; i++) {
            for (const PlyProperty *property = first; property <= last; property++)
                if (!take_item(stream, property, at))
                    return;
            if (last + 1 == end)
                stream_binary_point(stream, at);
        }
    }
}

enum {
    PLY_TRAITS = IS_3D | IS_SPATIAL | TAKES_COLUMNS | TAKES_SKIP_INVALID
};

static const InputFormat plain_text = {"ply", PLY_TRAITS | IS_STREAM, .read = stream_read,
                                       .grammar = read_elements, .finish = finish_vertices};
static const InputFormat plain_binary = {"ply", PLY_TRAITS | IS_STREAM | IS_BINARY,
                                         .read = stream_read, .grammar = read_elements,
                                         .finish = finish_vertices};
static const InputFormat as_table = {"ply", PLY_TRAITS | HAS_ROWS, .read = table_read,
                                     .finish = finish_vertices};
static const InputFormat as_records = {"ply", PLY_TRAITS | IS_BINARY, .read = records_read,
                                       .presample = records_presample, .finish = finish_vertices};

static const InputFormat *choose_reader(const PlyHeader *header, Fields *words)
{
    Reader *reader = header->reader;
    RecordLayout *records = &reader->records;
    bool is_regular = header->first == 0 && reader->options.instructions;
    size_t bytes = 0;
    for (size_t i = 0; i < reader->properties.count; i++) {
        const PlyProperty *property = &reader->properties.at[i];
        is_regular &= property->length.size == 0;
        if (property->axis != NO_COLUMN)
            records->fields[property->axis] = (RecordField){property->value, bytes};
        bytes += property->value.size;
    }
    if (!header->is_text) {
        reader->body_line = 0;
        reader->stops_there = true;
        records->stride = bytes;
        return is_regular ? &as_records : &plain_binary;
    }
    split_row(&blanks, text_past_gap(source_ahead(&reader->source)), words);
    if (!is_regular || words->count != reader->properties.count)
        return &plain_text;
    table_of_vertices(reader, header->chosen, words->count);
    return &as_table;
}

static bool recognise_ply(Head head, const ReadOptions *options)
{
    (void)options;
    const Text top = text_up_to(head.text, 1 << 12);
    return text_among(text_trimmed(text_first_line(text_up_to(top, 16))), "ply") &&
           text_contains(top, "format ");
}

static bool open_ply(Reader *reader, Failure *failure)
{
    if (!recognise_ply(reader_head(reader), &reader->options))
        return FAIL(failure, 0, "this does not start as a PLY file does");
    PlyHeader header = {reader, .failure = failure};
    Fields words = {0};
    reader->body_line = size_max(reader->body_line, 1);
    bool ok = read_header(&header, &words) && mark_coordinates(&header) &&
              source_peek(&reader->source, LONGEST_HEADER_LINE, failure);
    if (ok && reader->options.skip >= reader->body_line)
        ok = FAIL(failure, 0, "this is ply input, whose vertices --skip does not apply to");
    reader->options.skip = 0;
    if (ok)
        reader->format = choose_reader(&header, &words);
    free(words.at);
    return ok && (!reader->options.keeps_rows || reader->format == &as_table ||
                  FAIL(failure, 0, "rows can be printed only from a table with one point a line"));
}

const InputFormat ply_input = {"ply", PLY_TRAITS | HAS_ROWS, .recognise = recognise_ply,
                               .open = open_ply};
