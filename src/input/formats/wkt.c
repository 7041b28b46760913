/* Well-Known Text (OGC 06-103r4), with PostGIS's SRID prefix. */
#include "input/cells/wkt_words.h"
#include "input/formats/repeat.h"

enum {
    MOST_ORDINATES = 4
};

/* All of a geometry's positions have one size, which shows up a comma that was lost. */
typedef struct {
    WktTag tag;
    size_t size; /* 0 until it is known */
} WktGeometry;

static bool take_if(Stream *stream, Text word, bool wanted)
{
    stream->at += wanted ? word.length : 0;
    return wanted;
}

static bool read_position(Stream *stream, WktGeometry *geometry)
{
    double at[MOST_ORDINATES] = {0};
    size_t size = 0;
    int next = 0;
    do {
        /* An ordinate that is not used may be anything, such as NaN. */
        const Text unused =
            size < axis_count(stream->cursor.options) ? text_of("") : stream_token(stream);
        if (take_if(stream, unused, unused.length > 0))
            stream_note_number(stream, unused);
        else if (!stream_axis(stream, at, size))
            return false;
        size++;
        next = stream_next(stream);
    } while (next != ',' && next != ')' && next != STREAM_END && size < MOST_ORDINATES);
    if (next != ',' && next != ')')
        return stream_expected(stream, "a comma or a closing bracket");
    if (size < 2 || (geometry->size > 0 && size != geometry->size))
        return stream_fail(stream, "a position has the wrong count of numbers for its geometry",
                           HINT_NOTHING);
    if (axis_count(stream->cursor.options) == 3 &&
        (size == 2 || (geometry->tag.m && !geometry->tag.z)))
        return stream_fail(stream, "a position has no z", HINT_NOTHING);
    geometry->size = size;
    stream_point(stream, at);
    return true;
}

static bool read_tagged(Stream *stream, const WktGeometry *outer);
static bool read_body(Stream *stream, WktGeometry *geometry);

static bool read_member(Stream *stream, WktGeometry *geometry)
{
    const int next = stream_next(stream);
    if (next == '(')
        return read_body(stream, geometry);
    if (!is_ascii_letter((char)next))
        return read_position(stream, geometry);
    const Text word = stream_token(stream);
    if (wkt_tag(word).type != WKT_UNKNOWN)
        return read_tagged(stream, geometry);
    return take_if(stream, word, text_among(word, "EMPTY")) || read_position(stream, geometry);
}

static bool read_body(Stream *stream, WktGeometry *geometry)
{
    if (stream_next(stream) != '(') {
        const Text word = stream_token(stream);
        return take_if(stream, word, text_among(word, "EMPTY")) ||
               stream_expected(stream, "an opening bracket");
    }
    if (!stream_enter(stream))
        return false;
    if (stream_next(stream) != ')') {
        RecordStart last = {0};
        do {
            if (!read_member(stream, geometry))
                return false;
            if (geometry->tag.type == WKT_POINT)
                break;
            stream_repeat(stream, &last, geometry->size);
        } while (stream_take(stream, ','));
    }
    if (!stream_take(stream, ')'))
        return stream_expected(stream, "a closing bracket");
    stream->depth--;
    return true;
}

static bool read_tagged(Stream *stream, const WktGeometry *outer)
{
    Text word = stream_token(stream);
    WktGeometry geometry = {wkt_tag(word), 0};
    WktTag *tag = &geometry.tag;
    if (tag->type == WKT_UNKNOWN)
        return stream_expected(stream, "a WKT geometry");
    if (tag->type == WKT_ARCS)
        return stream_fail(stream,
                           "arcs bulge beyond their points, so these do not give their hull",
                           HINT_STRAIGHTEN);
    stream->at += word.length;
    if (stream_next(stream) != '(') {
        word = stream_token(stream);
        take_if(stream, word, wkt_tag_extend(tag, word));
    }
    if (tag->z || tag->m)
        geometry.size = (size_t)2 + tag->z + tag->m;
    else if (outer)
        *tag = (WktTag){tag->type, outer->tag.z, outer->tag.m};
    return read_body(stream, &geometry);
}

bool wkt_read_geometry(Stream *stream)
{
    const Text word = stream_token(stream);
    if (take_if(stream, word, word.length == 4 && text_among(word, "SRID"))) {
        if (!stream_take(stream, '='))
            return stream_expected(stream, "an equals sign");
        stream_crs(stream, stream_token(stream));
        take_if(stream, stream_token(stream), true);
        if (!stream_take(stream, ';'))
            return stream_expected(stream, "a semicolon");
    }
    return read_tagged(stream, NULL);
}

static void read_geometries(Stream *stream)
{
    for (RecordStart last = {0}; stream_next_uncommented(stream) != STREAM_END;) {
        stream_repeat(stream, &last, 0);
        stream_begin_row(stream);
        wkt_read_geometry(stream);
        stream_end_row(stream, text_of(""), NULL);
        if (!stream_take(stream, ','))
            stream_take(stream, ';');
    }
}

/* With anything else on the first line, it is a table with a column of WKT. */
static bool recognise_wkt(Head head, const ReadOptions *options)
{
    const Head start = head_past_comments(head, comment_marks(options));
    if (format_refuses(&wkt_input, options) || !wkt_starts(start.text))
        return false;
    const Attempt attempt = stream_try(start, options, read_geometries);
    return !attempt.failed || attempt.depth > 0 || attempt.lines > 0;
}

const InputFormat wkt_input = {
    "wkt", IS_STREAM | HAS_ROWS | TAKES_COMMENTS | TAKES_SKIP_INVALID | IS_SPATIAL,
    .recognise = recognise_wkt, .read = stream_read, .grammar = read_geometries};
