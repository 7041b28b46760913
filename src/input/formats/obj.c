/* Wavefront OBJ. Its "v" lines are the points; a weight or a colour may follow their coordinates.
 */
#include "input/formats/stream.h"

#define OTHER_STATEMENTS                                                                           \
    "f vn vt s g o usemtl mtllib l p vp cstype deg bmat step curv curv2 surf parm trim hole scrv " \
    "sp end con mg "                                                                               \
    "bevel c_interp d_interp lod maplib usemap shadow_obj trace_obj ctech stech fo call csh"

static void read_vertex(Stream *stream)
{
    double at[MOST_AXES] = {0};
    stream_begin_row(stream);
    stream->at += stream_goes_on(stream);
    for (size_t axis = 0; axis < MOST_AXES; axis++)
        if (!stream_line_goes_on(stream) || !stream_coordinate(stream, &at[axis]))
            stream_fail(stream, "a vertex needs three numbers", ADVISE_NOTHING);
    /* More vertices after it would be lost. */
    for (double unused = 0; stream_line_goes_on(stream);)
        if (!stream_take_number(stream, &unused))
            stream_expected(stream, "a number or the end of the line");
    stream_pass_line(stream);
    stream_point(stream, at);
    stream_end_row(stream, text_of(""), NULL);
}

/* After a backslash, a face goes on in the next line. */
static void read_statements(Stream *stream)
{
    bool may_go_on = false;
    for (int next; (next = stream_next_uncommented(stream)) != STREAM_END;) {
        const Text word = stream_token(stream);
        if (text_equal(word, text_of("v"))) {
            read_vertex(stream);
        } else if ((may_go_on && (is_digit((char)next) || next == '-')) ||
                   (next >= 'a' && text_among(word, OTHER_STATEMENTS))) {
            may_go_on = stream_pass_line(stream) == '\\';
        } else {
            stream_expected(stream, "an OBJ statement");
        }
    }
}

/* A table's first label may be a v too. */
static bool recognise_obj(Head head, const ReadOptions *options)
{
    if (format_refuses(&obj_input, options))
        return false;
    const Attempt attempt = stream_try(head, options, read_statements);
    return attempt.points >= (attempt.failed ? 3 : 1);
}

static void read_obj(Reader *reader, RowSink *sink)
{
    stream_read(reader, sink, read_statements);
}

const InputFormat obj_input = {
    "obj", IS_STREAM | IS_SOLID | IS_SPATIAL | HAS_ROWS | TAKES_COMMENTS | TAKES_SKIP_INVALID,
    .recognise = recognise_obj, .read = read_obj};
