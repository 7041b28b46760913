/* Tokens from a window that slides over the input, for the formats that have no rows to cut at.
 * After a fault, or when the sink has had enough, the stream simply seems to end. */
#ifndef CHULL_INPUT_FORMATS_STREAM_H
#define CHULL_INPUT_FORMATS_STREAM_H

#include "input/formats/cursor.h"
#include "input/layout/judge.h"
#include "input/simd/pattern.h"

enum {
    STREAM_END = -1,
    MOST_DEPTH = 64
};

/* What a trial of the grammar of OBJ has met besides points. */
typedef struct {
    size_t faces, unknown;
} MeshEvidence;

/* A part of the text that could have been otherwise; see repeat.h. */
typedef struct {
    Text text;
    HoleKind kind;
    uint8_t axis;
    char stops[3];
} Hole;

/* How many records are read plainly after a search for repeats has failed. */
typedef struct {
    uint32_t left, length;
} Pause;

struct Stream {
    Cursor cursor;
    Source *source; /* NULL when all the text is in hand */
    const char *at, *end;
    const char *sure_end; /* before this, any token that is not too long is whole */
    bool has_decimal_commas;
    size_t depth;
    uint64_t numbers; /* valid ones so far */
    Verdict flaw;     /* of the point being read */

    /* The current row: a table's, a feature, or an outermost geometry or list. */
    const char *row_start; /* only if its text is to be kept */
    uint64_t row_row_id, lines_after_row;
    bool label_is_due;
    MeshEvidence evidence;

    Hole holes[MOST_HOLES]; /* the latest, in a ring */
    uint64_t hole_count;
    uint64_t era;    /* it changes whenever what was read before cannot be a pattern */
    Pause pauses[8]; /* by depth */
};

/* The `read` of a format that has a `grammar`. */
void stream_read(Reader *reader, RowSink *sink);

/* How the grammar fares on the head. */
typedef struct {
    bool failed;
    size_t depth;
    uint64_t numbers, points, lines;
    size_t length; /* of what it read, unless it failed */
    MeshEvidence evidence;
} Attempt;

Attempt stream_try(Head head, const ReadOptions *options, Grammar *grammar);

/* Slides the window until it has `bytes` after `at`, or all that there is. */
void stream_need(Stream *stream, size_t bytes);

/* The file offset of `at`, or -1 if the rest cannot be read by offset. */
int64_t stream_offset(const Stream *stream);

/* Goes on from a later offset, with an empty window. */
void stream_jump(Stream *stream, int64_t offset);

/* Gives the sink the rows in hand. */
void stream_flush(Stream *stream);

/* Any valid number in place of this text would have been read the same way. */
static inline void stream_note_number(Stream *stream, Text text)
{
    stream->holes[stream->hole_count++ % MOST_HOLES] = (Hole){text, .kind = HOLE_NUMBER};
}

/* Any text without a line end, or one of the three stops, would have been read the same way. */
static inline void stream_note_text(Stream *stream, Text text, const char stops[3])
{
    stream->holes[stream->hole_count++ % MOST_HOLES] =
        (Hole){text, HOLE_TEXT, .stops = {stops[0], stops[1], stops[2]}};
}

/* The number that was noted when `hole_count` was `hole`, if there was one, is a coordinate. */
static inline void stream_note_axis(Stream *stream, uint64_t hole, size_t axis)
{
    if (hole < stream->hole_count) {
        stream->holes[hole % MOST_HOLES].kind = HOLE_COORDINATE;
        stream->holes[hole % MOST_HOLES].axis = (uint8_t)axis;
    }
}

static inline bool stream_goes_on(const Stream *stream)
{
    return cursor_goes_on(&stream->cursor);
}

static inline Text stream_ahead(const Stream *stream)
{
    return text_between(stream->at, stream->end);
}

int stream_pass_space(Stream *stream);

/* The next byte after white space, which is not taken, or STREAM_END. */
static inline int stream_next(Stream *stream)
{
    stream->at += stream->at < stream->sure_end && *stream->at == ' ';
    if (stream->at < stream->sure_end && (uint8_t)*stream->at > ' ')
        return (uint8_t)*stream->at;
    return stream_pass_space(stream);
}

static inline bool stream_take(Stream *stream, char byte)
{
    const bool found = stream_next(stream) == (uint8_t)byte;
    stream->at += found;
    return found;
}

/* Steps to the end of the line, and gives the last byte passed, or 0. */
char stream_pass_line(Stream *stream);

/* Whether anything but a comment is left on this line. */
bool stream_line_goes_on(Stream *stream);

/* stream_next, passing over comments and Markdown's fences too. */
static inline int stream_next_uncommented(Stream *stream)
{
    const char *comments = comment_marks(stream->cursor.options);
    int next = stream_next(stream);
    for (; next == '`' || (next != STREAM_END && is_comment_mark(comments, (char)next));
         next = stream_next(stream)) {
        if (next == '`' &&
            (stream->depth > 0 || !text_starts_with(stream_ahead(stream), text_of("```"))))
            break;
        stream_pass_line(stream);
    }
    return next;
}

/* What comes next, up to white space, a comma, a bracket or the like. It is not taken. */
Text stream_token(Stream *stream);

/* Steps over the next word, whatever it is, such as -nan(ind), and gives it. */
Text stream_pass_word(Stream *stream);

/* These keep the first fault, and return false. */
bool stream_fail(Stream *stream, const char *what, const char *hint);
bool stream_expected(Stream *stream, const char *what);

/* Takes an opening bracket, if nesting allows. The caller lowers `depth` at the closing one. */
bool stream_enter(Stream *stream);

/* Takes the next token if it is a valid number. */
bool stream_take_number(Stream *stream, double *value);

/* Takes the next token as a coordinate. A bad one makes the next point invalid. */
bool stream_coordinate(Stream *stream, double *value);

/* The same for a point's coordinate on this axis. */
static inline bool stream_axis(Stream *stream, double *at, size_t axis)
{
    const uint64_t hole = stream->hole_count;
    const bool taken = stream_coordinate(stream, &at[axis]);
    stream_note_axis(stream, hole, axis);
    return taken;
}

/* The same for a mesh's x, y or z, which goes where -k puts it. `at` has room for three. */
static inline bool stream_mesh_axis(Stream *stream, double *at, size_t axis)
{
    const ReadOptions *options = stream->cursor.options;
    axis = mesh_axis(options, axis);
    return axis == 2 && options->column_count == 2 ? stream_coordinate(stream, &at[axis])
                                                   : stream_axis(stream, at, axis);
}

void stream_point(Stream *stream, const double *at);

/* The same for coordinates that may not be finite. */
void stream_binary_point(Stream *stream, const double *at);

/* A point that is absent, for this reason. */
void stream_missing(Stream *stream, const char *what);

/* Notes the name of a reference system on this line. */
void stream_crs(Stream *stream, Text name);

/* Around the points that share a label. Without a `text`, that is what was passed in between. */
void stream_begin_row(Stream *stream);
void stream_end_row(Stream *stream, Text label, const Text *text);

static inline bool stream_row_is_empty(const Stream *stream)
{
    return stream->cursor.scan.row_id == stream->row_row_id;
}

#endif
