/* Wavefront OBJ. Its "v" lines are the points; a weight or a colour may follow their coordinates.
 */
#include "input/formats/stream.h"

#define OTHER_STATEMENTS                                                                           \
    "f vn vt s g o usemtl mtllib l p vp cstype deg bmat step curv curv2 surf parm trim hole scrv " \
    "sp end con mg "                                                                               \
    "bevel c_interp d_interp lod maplib usemap shadow_obj trace_obj ctech stech fo call csh"

static void take_vertex(Stream *stream, double at[3])
{
    stream->at += stream_token(stream).length;
    for (size_t axis = 0; axis < 3; axis++)
        if (!stream_line_goes_on(stream) || !stream_coordinate(stream, &at[axis]))
            stream_fail(stream, "a vertex needs three numbers", HINT_NOTHING);
    /* More vertices after it would be lost. */
    for (double unused = 0; stream_line_goes_on(stream);)
        if (!stream_take_number(stream, &unused))
            stream_expected(stream, "a number or the end of the line");
    stream_pass_line(stream);
}

/* Passes statements up to the next vertex, or normal if those are wanted, and says if there is one.
 * After a backslash, a face goes on in the next line. */
static bool find_position(Stream *stream, bool normals)
{
    bool may_go_on = false;
    for (int next; (next = stream_next_uncommented(stream)) != STREAM_END;) {
        const Text word = stream_token(stream);
        if (text_equal(word, text_of("v")) || (normals && text_equal(word, text_of("vn"))))
            return true;
        if ((may_go_on && (is_digit((char)next) || next == '-')) ||
            (next >= 'a' && text_among(word, OTHER_STATEMENTS)))
            may_go_on = stream_pass_line(stream) == '\\';
        else
            stream_expected(stream, "an OBJ statement");
    }
    return false;
}

static void read_vertices(Stream *stream)
{
    while (find_position(stream, false)) {
        double at[3] = {0};
        stream_begin_row(stream);
        take_vertex(stream, at);
        stream_point(stream, at);
        stream_end_row(stream, text_of(""), NULL);
    }
}

/* Whatever else follows "vn" is passed, as it will be in reading. */
static bool take_unit_normal(Stream *stream)
{
    double square = 0;
    stream->at += stream_token(stream).length;
    for (double part = 0; stream_line_goes_on(stream) && stream_take_number(stream, &part);)
        square += part * part;
    stream_pass_line(stream);
    return fabs(square - 1) < 0.01;
}

/* Vertices with a bad coordinate count, and so do unit normals, which may fill the head. If such a
 * file were taken for a table, its normals and faces would be points. */
static void count_evidence(Stream *stream)
{
    while (find_position(stream, true)) {
        const bool is_vertex = stream_token(stream).length == 1;
        double at[3] = {0};
        if (is_vertex)
            take_vertex(stream, at);
        stream->flaw = ROW_VALID;
        if (is_vertex || take_unit_normal(stream))
            stream_point(stream, at);
    }
}

/* A table's first label may be a v too. */
static bool recognise_obj(Head head, const ReadOptions *options)
{
    if (format_refuses(&obj_input, options))
        return false;
    const Attempt attempt = stream_try(head, options, count_evidence);
    return attempt.numbers > 0 && attempt.points >= (attempt.failed ? 3 : 1);
}

static void read_obj(Reader *reader, RowSink *sink)
{
    stream_read(reader, sink, read_vertices);
}

const InputFormat obj_input = {
    "obj", IS_STREAM | IS_3D | IS_SPATIAL | HAS_ROWS | TAKES_COMMENTS | TAKES_SKIP_INVALID,
    .recognise = recognise_obj, .read = read_obj};
