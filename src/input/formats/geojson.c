/* GeoJSON (RFC 7946), and sequences of it (RFC 8142, or one object a line). Members come in any
 * order, so an object's points are read first and checked against its type at its end. */
#include "input/formats/json.h"
#include "input/formats/repeat.h"

enum {
    RECORD_SEPARATOR = 0x1E,
    LONGEST_CRS = 1 << 14
};

/* The member that leads to an object's points. */
typedef enum {
    COORDINATES,
    GEOMETRIES,
    GEOMETRY,
    FEATURES,
    NO_MEMBER
} Member;

static const char *const member_names[] = {"coordinates", "geometries", "geometry", "features"};

typedef struct {
    const char *name;
    Member member;
    size_t depth; /* of a position's bracket in the coordinates */
} Type;

static const Type types[] = {
    {"Feature", GEOMETRY, 0},           {"Point", COORDINATES, 1},
    {"LineString", COORDINATES, 2},     {"Polygon", COORDINATES, 3},
    {"MultiPoint", COORDINATES, 2},     {"MultiLineString", COORDINATES, 3},
    {"MultiPolygon", COORDINATES, 4},   {"GeometryCollection", GEOMETRIES, 0},
    {"FeatureCollection", FEATURES, 0},
};

typedef struct {
    Stream *stream;
    Buffer key, label;
    size_t group_count;
    ColumnChoice groups[MOST_LABELS];
    Buffer values[MOST_LABELS];
    bool is_seen[MOST_LABELS];
} Parser;

typedef struct {
    const Type *type;
    Member member;
    size_t depth; /* of its positions; 0 if there are none */
    bool is_row;  /* it is not inside a feature */
} Object;

static void read_position(Stream *stream)
{
    double at[3] = {0};
    size_t size = 0;
    for (; json_more(stream, ']', size == 0); size++) {
        if (size < axis_count(stream->cursor.options))
            stream_axis(stream, at, size);
        else
            json_literal(stream);
    }
    if (size < axis_count(stream->cursor.options))
        stream_fail(stream,
                    size == 2 ? "a position has no z" : "a position has fewer than two numbers",
                    HINT_NOTHING);
    stream_point(stream, at);
}

static void read_coordinates(Stream *stream, Object *object, size_t depth)
{
    if (stream_next(stream) != '[')
        stream_expected(stream, "an array");
    if (!stream_goes_on(stream) || !stream_enter(stream))
        return;
    const int next = stream_next(stream);
    if (next == '[' || next == ']') {
        RecordStart last = {0};
        for (bool first = true; json_more(stream, ']', first); first = false) {
            read_coordinates(stream, object, depth + 1);
            stream_repeat(stream, &last, object->depth);
        }
        return;
    }
    if (object->depth > 0 && object->depth != depth)
        stream_fail(stream, "positions are nested unevenly", HINT_NOTHING);
    object->depth = depth;
    read_position(stream);
}

static void read_label(Parser *parser, size_t i)
{
    Stream *stream = parser->stream;
    const int next = stream_next(stream);
    Buffer *value = &parser->values[i];
    parser->is_seen[i] = true;
    value->length = 0;
    if (next == '"')
        json_string(stream, value);
    else if (next == '[' || next == '{')
        stream_expected(stream, "a string or a number to group by");
    else if (!json_take_null(stream))
        buffer_add(value, json_literal(stream));
    if (value->length >= ROW_LIMIT)
        stream_fail(stream, "a label must be shorter than 1 MiB", HINT_NOTHING);
}

static void read_properties(Parser *parser)
{
    Stream *stream = parser->stream;
    for (bool first = stream_enter(stream);
         json_more(stream, '}', first) && json_key(stream, &parser->key); first = false) {
        size_t i = 0;
        while (i < parser->group_count &&
               !text_equal(buffer_text(&parser->key), parser->groups[i].name))
            i++;
        if (i < parser->group_count)
            read_label(parser, i);
        else
            json_pass(stream);
    }
}

static void read_type(Parser *parser, Object *object)
{
    if (stream_next(parser->stream) == '"' && json_string(parser->stream, &parser->key))
        for (size_t i = 0; i < COUNT_OF(types) && !object->type; i++)
            if (text_equal_folded(buffer_text(&parser->key), text_of(types[i].name)))
                object->type = &types[i];
    if (!object->type)
        stream_fail(parser->stream, "this is JSON, but its type is not GeoJSON's", HINT_JQ);
}

static void read_object(Parser *parser, bool is_row);

static void read_objects(Parser *parser, bool are_rows)
{
    Stream *stream = parser->stream;
    if (stream_next(stream) != '[') {
        stream_expected(stream, "an array");
        return;
    }
    RecordStart last = {0};
    for (bool first = stream_enter(stream); json_more(stream, ']', first); first = false) {
        read_object(parser, are_rows);
        stream_repeat(stream, &last, 0);
    }
}

/* Any other member is foreign, even if it has one of these names. */
static Member member_for(const Object *object, Text key)
{
    for (Member member = COORDINATES; member < (object->is_row ? NO_MEMBER : GEOMETRY); member++)
        if (text_equal(key, text_of(member_names[member])) &&
            (!object->type || object->type->member == member))
            return member;
    return NO_MEMBER;
}

static void read_points(Parser *parser, Object *object, Member member)
{
    Stream *stream = parser->stream;
    if (object->member != NO_MEMBER)
        stream_fail(stream, "an object has more than one member with points", HINT_JQ);
    object->member = member;
    if (json_take_null(stream))
        return;
    if (member == COORDINATES)
        read_coordinates(stream, object, 1);
    else if (member == GEOMETRY)
        read_object(parser, false);
    else
        read_objects(parser, member == FEATURES);
}

/* The member of the 2008 specification. It is kept as typed, for -f geojson. */
static void read_crs(Stream *stream)
{
    Reader *reader = stream->cursor.reader;
    stream->era++; /* Its strings are passed over, but they do matter. */
    if (stream_next(stream) == '{') {
        stream_need(stream, LONGEST_CRS);
        Text text = text_up_to(stream_ahead(stream), LONGEST_CRS);
        const Attempt attempt =
            stream_try((Head){text, 1, .whole = true}, stream->cursor.options, json_pass);
        text.length = attempt.failed ? 0 : attempt.length;
        if (reader->crs.json.length == 0)
            buffer_add(&reader->crs.json, text);
        /* The name or the code is the last value with a digit. */
        Text name = text;
        while (name.length > 0 && !is_digit(text_end(name)[-1]))
            name.length--;
        const char *start = text_end(name);
        while (start > text.bytes && start[-1] != '"')
            start--;
        while (start < text_end(name) && (*start == ':' || is_space(*start)))
            start++;
        stream_crs(stream, name.length > 0 ? text_between(start, text_end(name)) : text);
    }
    json_pass(stream);
}

static void read_member(Parser *parser, Object *object)
{
    Stream *stream = parser->stream;
    const Text key = buffer_text(&parser->key);
    const Member member = member_for(object, key);
    if (member != NO_MEMBER)
        read_points(parser, object, member);
    else if (text_equal(key, text_of("type")) && !object->type)
        read_type(parser, object);
    else if (text_equal(key, text_of("crs")))
        read_crs(stream);
    else if (object->is_row && object->member != FEATURES &&
             column_given(&stream->cursor.options->group) &&
             text_equal(key, text_of("properties")) && stream_next(stream) == '{')
        read_properties(parser);
    else
        json_pass(stream);
}

static bool suits_its_type(Stream *stream, const Object *object)
{
    const Type *type = object->type;
    const bool lacks_geometry = type->member == GEOMETRY && object->member == NO_MEMBER;
    return ((object->member == type->member || lacks_geometry) &&
            (object->is_row || type->member < GEOMETRY) &&
            (object->depth == 0 || object->depth == type->depth)) ||
           stream_fail(stream, "an object's members do not suit its type", HINT_NOTHING);
}

static void read_object(Parser *parser, bool is_row)
{
    Stream *stream = parser->stream;
    if (stream_next(stream) != '{') {
        stream_expected(stream, "a GeoJSON object");
        return;
    }
    if (is_row) {
        stream_begin_row(stream);
        for (size_t i = 0; i < parser->group_count; i++)
            parser->values[i].length = 0;
    }
    Object object = {.member = NO_MEMBER, .is_row = is_row};
    for (bool first = stream_goes_on(stream) && stream_enter(stream);
         json_more(stream, '}', first) && json_key(stream, &parser->key); first = false)
        read_member(parser, &object);
    if (!object.type)
        stream_fail(stream, "this is JSON, but not GeoJSON: an object has no type", HINT_JQ);
    if (!object.type || !suits_its_type(stream, &object) || !is_row)
        return;
    if (object.type->member == GEOMETRY && stream_row_is_empty(stream))
        stream_missing(stream, "a feature has an empty or null geometry");
    for (size_t i = 0; i < parser->group_count; i++)
        joined_add(&parser->label, buffer_text(&parser->values[i]), i, parser->group_count);
    stream_end_row(stream, buffer_text(&parser->label), NULL);
}

static void read_sequence(Stream *stream)
{
    stream->cursor.reader->crs.system.kind = CRS_IMPLIED;
    Parser parser = {.stream = stream};
    parser.group_count = group_split(stream->cursor.options, true, parser.groups);
    RecordStart last = {0};
    for (int next; (next = stream_next_uncommented(stream)) != STREAM_END;) {
        if (next == RECORD_SEPARATOR || next == ',') {
            stream->at++;
            continue;
        }
        if (next == '[')
            read_objects(&parser, true);
        else
            read_object(&parser, true);
        stream_repeat(stream, &last, 0);
    }
    Scan *scan = &stream->cursor.scan;
    for (size_t i = 0; i < parser.group_count; i++) {
        if (stream_goes_on(stream) && !parser.is_seen[i] && scan->row_id > 0) {
            failure_set(&scan->failure, 0, "no feature has the property '%s'",
                        excerpt(parser.groups[i].name).text);
            scan->failed = true;
            scan->lines = NO_LINE;
        }
        buffer_free(&parser.values[i]);
    }
    buffer_free(&parser.key);
    buffer_free(&parser.label);
}

/* A property may have commas in its name. That must be known before any feature is read, so it is
 * looked for among the first keys. */
static bool open_geojson(Reader *reader, Failure *failure)
{
    ReadOptions *options = &reader->options;
    const Text name = options->group.name;
    if (!text_has(name, ','))
        return true;
    if (!source_peek(&reader->source, ROW_LIMIT, failure))
        return false;
    bool is_key = false;
    Text rest = text_up_to(source_ahead(&reader->source), ROW_LIMIT);
    for (const char *at;
         !is_key && (at = memmem(rest.bytes, rest.length, name.bytes, name.length));) {
        const bool is_opened = at > rest.bytes && at[-1] == '"';
        rest = text_between(at + name.length, text_end(rest));
        is_key = is_opened && text_take(&rest, "\"") && text_take_token(&rest, ":");
    }
    ColumnChoice groups[MOST_LABELS];
    options->label_count = group_split(options, is_key, groups);
    for (size_t i = 0; i < options->label_count; i++) {
        joined_add(&reader->layout.label_names, groups[i].name, i, options->label_count);
        for (size_t k = 0; k < i; k++)
            if (text_equal(groups[k].name, groups[i].name))
                return FAIL(failure, 0, "-g gives the same property twice");
    }
    return true;
}

/* A line of JSON above a table is only its title. */
static bool recognise_geojson(Head head, const ReadOptions *options)
{
    (void)options;
    while (text_take_token(&head.text, "\x1E"))
        continue;
    text_take_token(&head.text, "[");
    if (!text_take_token(&head.text, "{") || !text_take_token(&head.text, "\""))
        return false;
    const Text first = text_first_line(head.text);
    const Text line = text_trimmed(first);
    const Text next = text_past_gap(text_after(head.text, first.length));
    return line.length == 0 || text_end(line)[-1] != '}' || next.length == 0 ||
           text_has(text_of("\x1E{}[],`"), next.bytes[0]);
}

const InputFormat geojson_input = {"geojson",
                                   IS_STREAM | HAS_ROWS | TAKES_GROUP | TAKES_SKIP_INVALID |
                                       IS_SPATIAL,
                                   .recognise = recognise_geojson,
                                   .open = open_geojson,
                                   .read = stream_read,
                                   .grammar = read_sequence};
