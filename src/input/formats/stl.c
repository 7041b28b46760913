/* STL, as text or binary: three points a facet. Normals are not read. */
#include <inttypes.h>

#include "input/formats/records.h"
#include "input/formats/stream.h"

enum {
    TITLE_BYTES = 80,
    HEADER_BYTES = TITLE_BYTES + 4,
    POINT_BYTES = 12,
    FACET_BYTES = 4 * POINT_BYTES + 2,
    MOST_FACETS = 1 << 28
};

static bool take_word(Stream *stream, const char *word)
{
    const Text token = stream_token(stream);
    const bool found = text_equal_folded(token, text_of(word));
    stream->at += found ? token.length : 0;
    return found;
}

static void expect_word(Stream *stream, const char *word)
{
    if (!take_word(stream, word))
        stream_expected(stream, word);
}

/* Such as -nan(ind), which is no token. */
static void pass_word(Stream *stream)
{
    stream_next(stream);
    const char *const end = stream->at + size_min(stream_ahead(stream).length, NUMBER_LIMIT);
    while (stream->at < end && (uint8_t)*stream->at > ' ')
        stream->at++;
}

static void read_facet(Stream *stream)
{
    if (take_word(stream, "normal"))
        for (size_t axis = 0; axis < 3; axis++)
            pass_word(stream);
    expect_word(stream, "outer");
    expect_word(stream, "loop");
    for (size_t corner = 0; corner < 3; corner++) {
        double at[3] = {0};
        expect_word(stream, "vertex");
        for (size_t axis = 0; axis < 3; axis++)
            stream_coordinate(stream, &at[axis]);
        stream_point(stream, at);
    }
    expect_word(stream, "endloop");
    expect_word(stream, "endfacet");
}

static void read_solids(Stream *stream)
{
    while (stream_next(stream) != STREAM_END) {
        expect_word(stream, "solid");
        stream_pass_line(stream);
        while (take_word(stream, "facet"))
            read_facet(stream);
        expect_word(stream, "endsolid");
        stream_pass_line(stream);
    }
}

static bool starts_with_word(Text text, const char *word)
{
    return text_equal_folded((Text){text.bytes, size_min(text.length, strlen(word))},
                             text_of(word));
}

static bool recognise_text(Head head, const ReadOptions *options)
{
    const Text first = text_past_gap(head.text);
    if (format_refuses(&stl_input, options) || !starts_with_word(first, "solid"))
        return false;
    const Text second = text_past_gap(text_after(first, text_first_line(first).length));
    return starts_with_word(second, "facet") || starts_with_word(second, "endsolid");
}

static void read_text(Reader *reader, RowSink *sink)
{
    stream_read(reader, sink, read_solids);
}

static uint64_t facet_count(Text head)
{
    return (uint64_t)scalar_load(head.bytes + TITLE_BYTES, (Scalar){'u', 4, false});
}

static double coordinate(const char *facet, size_t number)
{
    return scalar_load(facet + POINT_BYTES + 4 * number, (Scalar){'f', 4, false}) + 0.0;
}

/* The title may say anything, even "solid". So it takes the right size or, where the end is not in
 * sight, coordinates that nearly all have a likely size. */
static bool recognise_binary(Head head, const ReadOptions *options)
{
    const Text text = head.text;
    if (text.length < HEADER_BYTES ||
        !memchr(text.bytes, 0, size_min(text.length, HEADER_BYTES + FACET_BYTES)))
        return false;
    const uint64_t bytes = HEADER_BYTES + facet_count(text) * FACET_BYTES;
    if (options->format == &stl_input || bytes == text.length)
        return true;
    /* Digits in big-endian UTF-16 make floats of a likely size. */
    if (text_starts_with(text, text_of("\xFE\xFF")))
        return false;
    size_t likely = 0;
    size_t seen = 0;
    for (size_t at = HEADER_BYTES; at + FACET_BYTES <= text.length; at += FACET_BYTES) {
        for (size_t i = 0; i < 9; i++, seen++) {
            const double size = fabs(coordinate(text.bytes + at, i));
            likely += size == 0 || (size > 1e-20 && size < 1e12);
        }
    }
    return bytes > text.length && facet_count(text) < MOST_FACETS &&
           likely > seen - seen / 16 - (seen > 0);
}

static bool open_binary(Reader *reader, Failure *failure)
{
    (void)failure;
    reader->records.count = facet_count(source_ahead(&reader->source));
    source_skip(&reader->source, HEADER_BYTES);
    return true;
}

static void read_facets(Stream *stream)
{
    Scan *scan = &stream->cursor.scan;
    for (stream_need(stream, FACET_BYTES); stream_ahead(stream).length >= FACET_BYTES;
         stream_need(stream, FACET_BYTES)) {
        const char *const facet = stream->at;
        stream->at += FACET_BYTES;
        for (size_t i = 0; i < 9 && stream_goes_on(stream); i += 3) {
            const double at[] = {coordinate(facet, i), coordinate(facet, i + 1),
                                 coordinate(facet, i + 2)};
            if (!isfinite(at[0] + at[1] + at[2])) {
                failure_set(&scan->failure, 0,
                            "point %" PRIu64 " has a coordinate that is NaN or infinite",
                            scan->row_id + 1);
                stream->flaw = ROW_DAMAGED;
            }
            stream_point(stream, at);
        }
    }
    if (stream->at < stream->end && stream_goes_on(stream))
        scan->failed = !FAIL(&scan->failure, 0, "the data ends in the middle of facet %" PRIu64,
                             scan->row_id / 3 + 1);
}

static void read_binary(Reader *reader, RowSink *sink)
{
    stream_read(reader, sink, read_facets);
}

static bool finish_binary(const Reader *reader, uint64_t rows, Failure *failure)
{
    return rows == 3 * reader->records.count ||
           FAIL(failure, 0, "the STL header counts %" PRIu64 " facets, but %" PRIu64 " follow",
                reader->records.count, rows / 3);
}

enum {
    STL_TRAITS = IS_STREAM | IS_3D | IS_SPATIAL | TAKES_SKIP_INVALID
};

static const InputFormat binary_stl = {
    "stl",       STL_TRAITS | IS_BINARY, recognise_binary, open_binary,
    read_binary, .finish = finish_binary};

const InputFormat stl_input = {"stl", STL_TRAITS, .recognise = recognise_text, .read = read_text,
                               .binary_form = &binary_stl};
