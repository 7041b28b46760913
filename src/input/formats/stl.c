/* STL, as text or binary: three points a facet. Normals play no part in the answer. */
#include <inttypes.h>

#include "input/formats/records.h"
#include "input/formats/repeat.h"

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

static void read_facet(Stream *stream)
{
    const bool has_normal = take_word(stream, "normal");
    for (size_t axis = 0; has_normal && axis < 3; axis++) {
        /* A number that touched the keyword would become part of it. */
        const bool is_apart = stream->at < stream->end && is_space(*stream->at);
        const Text word = stream_pass_word(stream);
        if (is_apart)
            stream_note_number(stream, word);
    }
    expect_word(stream, "outer");
    expect_word(stream, "loop");
    for (size_t corner = 0; corner < 3; corner++) {
        double at[3] = {0};
        expect_word(stream, "vertex");
        for (size_t axis = 0; axis < 3; axis++)
            stream_mesh_axis(stream, at, axis);
        stream_point(stream, at);
    }
    expect_word(stream, "endloop");
    expect_word(stream, "endfacet");
}

static bool starts_with_word(Text text, const char *word)
{
    return text_equal_folded(text_up_to(text, strlen(word)), text_of(word));
}

static void read_solids(Stream *stream)
{
    /* Some writers pad the file with NULs, or end it as DOS did. */
    for (int next; (next = stream_next(stream)) != STREAM_END;) {
        if (next == 0 || next == '\x1A') {
            stream->at++;
            continue;
        }
        expect_word(stream, "solid");
        stream_pass_line(stream);
        for (RecordStart last = {0}; take_word(stream, "facet"); stream_repeat(stream, &last, 0))
            read_facet(stream);
        /* As in "end solid", "end_solid" and "endsolidname". */
        const Text word = stream_token(stream);
        if (!text_among(word, "end") && !starts_with_word(word, "endsolid") &&
            !starts_with_word(word, "end_solid"))
            stream_expected(stream, "endsolid");
        stream_pass_line(stream);
    }
}

static bool recognise_text(Head head, const ReadOptions *options)
{
    const Text first = text_past_gap(head.text);
    if (format_refuses(&stl_input, options) || !starts_with_word(first, "solid"))
        return false;
    const Text second = text_past_gap(text_after(first, text_first_line(first).length));
    return starts_with_word(second, "facet") || starts_with_word(second, "endsolid");
}

static uint64_t facet_count(Text head)
{
    return (uint64_t)scalar_load(head.bytes + TITLE_BYTES, (Scalar){'u', 4, false});
}

static double float_at(const char *bytes, size_t number)
{
    return scalar_load(bytes + 4 * number, (Scalar){'f', 4, false}) + 0.0;
}

static double coordinate(const char *facet, size_t number)
{
    return float_at(facet + POINT_BYTES, number);
}

/* The normal has a length of 1, or is left at 0. */
static bool has_usual_normal(const char *facet)
{
    const double length = hypot(hypot(float_at(facet, 0), float_at(facet, 1)), float_at(facet, 2));
    return length == 0 || fabs(length - 1) < 0.01;
}

/* The title may say anything, even "solid". So the file's size must match its count, or else nearly
 * all coordinates must be of a likely magnitude. Pixels can pass for those, so without a count the
 * normals must be usual too. */
static bool recognise_binary(Head head, const ReadOptions *options)
{
    const Text text = head.text;
    if ((options->format && options->format->traits & IS_BINARY) || text.length < HEADER_BYTES ||
        !memchr(text.bytes, 0, size_min(text.length, HEADER_BYTES + FACET_BYTES)))
        return false;
    const uint64_t bytes = HEADER_BYTES + facet_count(text) * FACET_BYTES;
    if (options->format == &stl_input || bytes == (head.whole ? text.length : options->file_bytes))
        return true;
    /* Digits in big-endian UTF-16 make floats of a likely size. */
    if (text_starts_with(text, text_of("\xFE\xFF")))
        return false;
    size_t likely = 0;
    size_t zeros = 0;
    size_t seen = 0;
    const size_t end = facet_count(text) > 0 ? size_min(bytes, text.length) : text.length;
    for (size_t at = HEADER_BYTES; at + FACET_BYTES <= end; at += FACET_BYTES) {
        const bool is_facet = facet_count(text) > 0 || has_usual_normal(text.bytes + at);
        for (size_t i = 0; i < 9; i++, seen++) {
            const double size = fabs(coordinate(text.bytes + at, i));
            likely += size == 0 || (is_facet && size > 1e-20 && size < 1e12);
            zeros += size == 0;
        }
    }
    /* Many formats pad with zeros, and those would pass for a count and for coordinates alike. */
    const size_t evidence = facet_count(text) > 0 ? seen : seen - zeros;
    return facet_count(text) < MOST_FACETS && zeros < seen && seen - likely <= evidence / 16;
}

static bool open_binary(Reader *reader, Failure *failure)
{
    (void)failure;
    reader->stated_rows = 3 * facet_count(source_ahead(&reader->source));
    source_skip(&reader->source, HEADER_BYTES);
    return true;
}

/* Holds the size that the count states against the file's. A line end or padding may follow the
 * facets, but room for another means that the count is wrong, or that this is no STL file. */
static void doubt_the_count(Stream *stream)
{
    stream_need(stream, 1);
    const int first = stream->at < stream->end ? (uint8_t)*stream->at : 0;
    uint64_t bytes = 0;
    bool is_uniform = true;
    for (; stream->at < stream->end; stream_need(stream, 1))
        for (; stream->at < stream->end; stream->at++, bytes++)
            is_uniform &= (uint8_t)*stream->at == first;
    const bool is_padding = is_uniform && bytes % FACET_BYTES != 0;
    if (bytes >= FACET_BYTES && !is_padding && stream_goes_on(stream)) {
        failure_set(&stream->cursor.scan.failure, 0,
                    "the bytes after the counted facets were passed over, but would make %" PRIu64
                    " more",
                    bytes / FACET_BYTES);
        cursor_note(&stream->cursor, FINDING_DOUBT);
    }
}

/* A writer that could not go back leaves the count at 0. */
static void read_facets(Stream *stream)
{
    Scan *scan = &stream->cursor.scan;
    const uint64_t stated = stream->cursor.reader->stated_rows;
    size_t axes[3] = {0};
    for (size_t axis = 0; axis < 3; axis++)
        axes[mesh_axis(stream->cursor.options, axis)] = axis;
    for (stream_need(stream, FACET_BYTES);
         stream_ahead(stream).length >= FACET_BYTES && (stated == 0 || scan->row_id < stated);
         stream_need(stream, FACET_BYTES)) {
        const char *const facet = stream->at;
        stream->at += FACET_BYTES;
        for (size_t i = 0; i < 9 && stream_goes_on(stream); i += 3) {
            const double at[] = {coordinate(facet, i + axes[0]), coordinate(facet, i + axes[1]),
                                 coordinate(facet, i + axes[2])};
            stream_binary_point(stream, at);
        }
    }
    if (stated > 0 && scan->row_id == stated)
        doubt_the_count(stream);
    else if (stream->at < stream->end && stream_goes_on(stream))
        scan->failed = !FAIL(&scan->failure, 0, "the data ends in the middle of facet %" PRIu64,
                             scan->row_id / 3 + 1);
}

static bool finish_binary(const Reader *reader, uint64_t rows, Failure *failure)
{
    return rows == reader->stated_rows || reader->stated_rows == 0 ||
           FAIL(failure, 0, "the STL header counts %" PRIu64 " facets, but %" PRIu64 " follow",
                reader->stated_rows / 3, rows / 3);
}

enum {
    STL_TRAITS = IS_STREAM | IS_3D | IS_SPATIAL | TAKES_SKIP_INVALID
};

const InputFormat binary_stl_input = {"stl",
                                      STL_TRAITS | IS_BINARY,
                                      .recognise = recognise_binary,
                                      .open = open_binary,
                                      .read = stream_read,
                                      .grammar = read_facets,
                                      .finish = finish_binary};

const InputFormat stl_input = {"stl", STL_TRAITS, .recognise = recognise_text, .read = stream_read,
                               .grammar = read_solids};
