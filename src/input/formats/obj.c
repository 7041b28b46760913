/* Wavefront OBJ. Its "v" lines are the points; a weight or a colour may follow their coordinates.
 */
#include "input/formats/obj_objects.h"
#include "input/formats/repeat.h"

#define OTHER_STATEMENTS                                                                           \
    "f vn vt s g o usemtl mtllib l p vp cstype deg bmat step curv curv2 surf parm trim hole scrv " \
    "sp end con mg "                                                                               \
    "bevel c_interp d_interp lod maplib usemap shadow_obj trace_obj ctech stech fo call csh"

enum {
    SURE_POINTS = 3 /* make a file a mesh, whatever follows them */
};

/* stream_line_goes_on, where a backslash at the end of a line joins the next one to it. */
static bool statement_goes_on(Stream *stream)
{
    while (stream_line_goes_on(stream)) {
        const Text rest = text_trimmed(
            text_first_line(text_up_to(stream_ahead(stream), *stream->at == '\\' ? 64 : 0)));
        if (rest.length != 1)
            return true;
        stream_pass_line(stream);
        stream_need(stream, 2);
        stream->at = past_line_end(stream->at, stream->end);
        stream->cursor.scan.lines++;
    }
    return false;
}

/* A path may end in a backslash too, so a vertex is never taken for the rest of a statement. */
static void pass_statement(Stream *stream)
{
    const Text line = text_first_line(text_up_to(stream_ahead(stream), MOST_FIXED_BYTES));
    const char *blank = memchr(line.bytes, ' ', line.length);
    if (blank && !text_has(line, '\\'))
        stream_note_text(stream, text_between(blank + 1, text_end(line)), "\\\\\\");
    while (stream_pass_line(stream) == '\\' && !text_equal(stream_token(stream), text_of("v")))
        continue;
}

/* Returns whether all that follows the coordinates is numbers, or what printf makes of a bad one.
 */
static bool take_vertex(Stream *stream, double *at)
{
    stream->at += stream_token(stream).length;
    for (size_t axis = 0; axis < 3; axis++)
        if (!statement_goes_on(stream) || !stream_mesh_axis(stream, at, axis))
            stream_fail(stream, "a vertex needs three numbers", HINT_NOTHING);
    bool is_numeric = true;
    for (double unused = 0; statement_goes_on(stream);) {
        if (stream_take_number(stream, &unused))
            continue;
        Text word = stream_token(stream);
        /* Another vertex would be lost, and a comma may have cut a coordinate short. */
        if (text_equal(word, text_of("v")) || *stream->at == ',')
            return stream_expected(stream, "a number or the end of the line");
        text_take_any(&word, "- +");
        is_numeric &= text_among(word, "nan inf") || text_has_digit(word);
        stream_pass_word(stream);
    }
    stream_pass_line(stream);
    return is_numeric;
}

typedef enum {
    VERTEX,
    KNOWN,
    UNKNOWN,
    NO_STATEMENT
} Statement;

static Statement next_statement(Stream *stream)
{
    const int next = stream_next_uncommented(stream);
    const Text word = stream_token(stream);
    if (next == STREAM_END || (next == '\x1A' && stream->at + 1 == stream->end))
        return NO_STATEMENT;
    if (text_equal(word, text_of("v")))
        return VERTEX;
    if (!is_ascii_letter((char)next)) {
        stream_expected(stream, "an OBJ statement");
        return NO_STATEMENT;
    }
    return next >= 'a' && text_among(word, OTHER_STATEMENTS) ? KNOWN : UNKNOWN;
}

/* Reads as much of a statement as bears on the objects. */
static void take_for_objects(Stream *stream, MeshObjects *objects)
{
    const Text word = stream_token(stream);
    if (word.length != 1 || !text_has(text_of("ogflp"), word.bytes[0]))
        return;
    const char letter = *stream->at++;
    if (letter == 'o' || letter == 'g')
        objects_name(objects, stream, letter == 'o');
    else
        while (statement_goes_on(stream))
            objects_use(objects, stream);
}

static void read_vertices(Stream *stream)
{
    const bool is_grouped = column_given(&stream->cursor.options->group);
    MeshObjects objects;
    if (is_grouped)
        objects_start(&objects, stream);
    stream->has_decimal_commas = stream->cursor.options->decimal_comma;
    Finding first_unknown = {0};
    bool has_known = false;
    RecordStart last[2] = {0}; /* of a vertex, and of any other statement, as they may alternate */
    for (Statement statement; (statement = next_statement(stream)) != NO_STATEMENT;) {
        if (statement != UNKNOWN)
            stream_repeat(stream, &last[statement == KNOWN], 0);
        has_known |= statement == KNOWN;
        if (statement == UNKNOWN && !first_unknown.noted) {
            first_unknown = (Finding){.noted = true, .lines = stream->cursor.scan.lines};
            failure_set(
                &first_unknown.failure, 0,
                "'%s' was passed over as an unknown OBJ statement; if it is a label, use -i table",
                excerpt(stream_token(stream)).text);
        }
        if (statement != VERTEX) {
            if (is_grouped)
                take_for_objects(stream, &objects);
            pass_statement(stream);
            continue;
        }
        double at[3] = {0};
        stream_begin_row(stream);
        take_vertex(stream, at);
        stream_point(stream, at);
        stream_end_row(stream, text_of(""), NULL);
    }
    if (is_grouped)
        objects_finish(&objects, stream);
    /* With nothing else of a mesh's, this may be a table whose first labels are v. */
    if (first_unknown.noted && !has_known && !stream->cursor.options->format)
        block_counts_note(&stream->cursor.reader->counts, FINDING_DOUBT, &first_unknown);
}

/* Whether the statement is as only a mesh has it: a unit normal, or a place in a texture. */
static bool take_attribute(Stream *stream, bool is_normal)
{
    double square = 0;
    size_t count = 0;
    stream->at += 2;
    for (double part = 0; statement_goes_on(stream) && stream_take_number(stream, &part); count++)
        square += part * part;
    return is_normal ? fabs(square - 1) < 0.01 : count >= 2 && square < 64;
}

/* Whether it has three corners or more, each by the number of a vertex before it. */
static bool take_face(Stream *stream)
{
    size_t corners = 0;
    for (stream->at++; statement_goes_on(stream); stream_pass_word(stream), corners++) {
        Text word = stream_token(stream);
        uint64_t number = 0;
        text_take(&word, "-");
        if (!text_to_count(text_take_digits(&word), &number) ||
            number - 1 >= stream->cursor.scan.row_id || !(word.length == 0 || word.bytes[0] == '/'))
            return false;
    }
    return corners >= 3;
}

/* Counts as points the vertices, even with a bad coordinate, and the attributes, which may fill the
 * head. If such a file were taken for a table, its normals and faces would be points. It gives up
 * at what only a table would have: a word after a vertex, or many labels that are no statements. */
static void count_evidence_up_to(Stream *stream, uint64_t points)
{
    stream->has_decimal_commas = stream->cursor.options->decimal_comma;
    size_t others = 0;
    for (Statement statement; (statement = next_statement(stream)) != NO_STATEMENT;) {
        const Text word = stream_token(stream);
        double at[3] = {0};
        bool counts = statement == VERTEX;
        others += statement != UNKNOWN;
        if (statement == UNKNOWN ? ++stream->evidence.unknown > others
                                 : counts && !take_vertex(stream, at))
            stream_fail(stream, "this is no mesh", HINT_NOTHING);
        if (statement == KNOWN && text_among(word, "vn vt"))
            counts = take_attribute(stream, word.bytes[1] == 'n');
        else if (text_equal(word, text_of("f")))
            stream->evidence.faces += take_face(stream);
        if (statement != VERTEX)
            pass_statement(stream);
        stream->flaw = ROW_VALID;
        if (counts)
            stream_point(stream, at);
        if (stream->cursor.scan.row_id >= points && stream->numbers > 0)
            return;
    }
}

static void count_enough_evidence(Stream *stream)
{
    count_evidence_up_to(stream, SURE_POINTS);
}

static void count_all_evidence(Stream *stream)
{
    count_evidence_up_to(stream, UINT64_MAX);
}

/* A table's first label may be v too, so with an option for tables only a face proves OBJ. */
static bool recognise_obj(Head head, const ReadOptions *options)
{
    const bool needs_faces = format_refuses(&obj_input, options);
    const Attempt attempt =
        stream_try(head, options, needs_faces ? count_all_evidence : count_enough_evidence);
    if (attempt.numbers == 0 ||
        attempt.points < (attempt.failed || attempt.evidence.unknown > 0 ? SURE_POINTS : 1))
        return false;
    return !needs_faces || (!attempt.failed && attempt.evidence.faces > 0);
}

const InputFormat obj_input = {"obj",
                               IS_STREAM | IS_3D | IS_SPATIAL | HAS_ROWS | TAKES_COMMENTS |
                                   TAKES_DECIMAL_COMMA | TAKES_SKIP_INVALID,
                               .recognise = recognise_obj, .read = stream_read,
                               .grammar = read_vertices};
