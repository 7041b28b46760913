#include "input/formats/stream.h"

#include <inttypes.h>

enum {
    TOKEN_BYTES = NUMBER_LIMIT + 64
};

#define ONE_POINT_A_ROW "rows can be printed only if each has one point, on a line of its own"

static void show(Stream *stream, Text window)
{
    const bool whole = !stream->source || stream->source->ended;
    stream->at = window.bytes;
    stream->end = text_end(window);
    stream->sure_end = stream->end - (whole ? 0 : size_min(window.length, TOKEN_BYTES));
}

static void halt(Stream *stream)
{
    stream->at = stream->sure_end = stream->end;
    stream->era++;
    stream->source = NULL;
}

void stream_flush(Stream *stream)
{
    cursor_flush(&stream->cursor);
    if (!stream_goes_on(stream))
        halt(stream);
}

/* Resets the window after the source has moved or failed. The first `held` bytes are not new. */
static void follow_source(Stream *stream, size_t held)
{
    stream->era++;
    show(stream, source_ahead(stream->source));
    stream->row_start = stream->row_start ? stream->at : NULL;
    stream->at += held;
    if (stream->cursor.scan.failed) {
        stream->cursor.scan.lines = NO_LINE;
        halt(stream);
    }
}

void stream_need(Stream *stream, size_t bytes)
{
    Source *source = stream->source;
    if (!source || source->ended || stream_ahead(stream).length >= bytes)
        return;
    const size_t held = stream->row_start ? (size_t)(stream->at - stream->row_start) : 0;
    if (held >= ROW_LIMIT) {
        stream_fail(stream, "a row must be shorter than 1 MiB to be printed", HINT_NOTHING);
        return;
    }
    const size_t passed = (size_t)(stream->at - source_ahead(source).bytes) - held;
    Scan *scan = &stream->cursor.scan;
    source_skip(source, passed);
    progress_advance(stream->cursor.options->progress, passed);
    scan->failed = !source_peek(source, held + 2 * bytes, &scan->failure);
    follow_source(stream, held);
}

int64_t stream_offset(const Stream *stream)
{
    const int64_t first = stream->source ? source_offset(stream->source) : -1;
    return first < 0 ? -1 : first + (stream->at - source_ahead(stream->source).bytes);
}

void stream_jump(Stream *stream, int64_t offset)
{
    Source *source = stream->source;
    Scan *scan = &stream->cursor.scan;
    progress_advance(stream->cursor.options->progress, (uint64_t)(offset - source_offset(source)));
    scan->failed = !source_seek(source, offset, &scan->failure);
    follow_source(stream, 0);
}

void stream_read(Reader *reader, RowSink *sink)
{
    Stream stream = {.source = &reader->source};
    cursor_open(&stream.cursor, reader, &reader->options, sink);
    show(&stream, source_ahead(&reader->source));
    reader->format->grammar(&stream);
    /* After a fault, rows in hand may lack their label or text. */
    if (!stream.cursor.scan.failed ||
        !(column_given(&reader->options.group) || reader->options.keeps_rows))
        cursor_flush(&stream.cursor);
    cursor_leave_block(&stream.cursor);
    cursor_close(&stream.cursor);
}

Attempt stream_try(Head head, const ReadOptions *options, Grammar *grammar)
{
    const ReadOptions plain = {.comments = options->comments,
                               .decimal_comma = options->decimal_comma};
    Stream stream = {0};
    cursor_open(&stream.cursor, NULL, &plain, NULL);
    show(&stream, head.text);
    grammar(&stream);
    cursor_close(&stream.cursor);
    const Scan *scan = &stream.cursor.scan;
    return (Attempt){scan->failed,   stream.depth, stream.numbers,
                     scan->row_id,   scan->lines,  (size_t)(stream.at - head.text.bytes),
                     stream.evidence};
}

int stream_pass_space(Stream *stream)
{
    for (;;) {
        if (stream->at >= stream->sure_end)
            stream_need(stream, TOKEN_BYTES + 1);
        if (stream->at == stream->end)
            return STREAM_END;
        const char byte = *stream->at;
        if (is_line_end(byte)) {
            stream->at = past_line_end(stream->at, stream->end);
            stream->cursor.scan.lines++;
        } else if (is_space(byte)) {
            stream->at++;
        } else {
            return (uint8_t)byte;
        }
    }
}

char stream_pass_line(Stream *stream)
{
    char last = 0;
    do {
        stream_need(stream, TOKEN_BYTES);
        const char *const start = stream->at;
        stream->at = find_line_end(start, stream->end);
        if (stream->at > start)
            last = stream->at[-1];
    } while (stream->at == stream->end && stream->source && !stream->source->ended);
    return last;
}

bool stream_line_goes_on(Stream *stream)
{
    for (stream_need(stream, TOKEN_BYTES); stream->at < stream->end && is_blank(*stream->at);
         stream_need(stream, TOKEN_BYTES))
        stream->at++;
    return stream->at < stream->end && !is_line_end(*stream->at) &&
           !is_comment_mark(comment_marks(stream->cursor.options), *stream->at);
}

static inline bool ends_token(char byte)
{
    switch (byte) {
    case ',':
    case ';':
    case '(':
    case ')':
    case '[':
    case ']':
    case '{':
    case '}':
    case '"':
    case '=':
    case '#':
        return true;
    default:
        return (uint8_t)byte <= ' ';
    }
}

Text stream_token(Stream *stream)
{
    stream_next(stream);
    const size_t most = size_min(stream_ahead(stream).length, NUMBER_LIMIT);
    Text token = {stream->at, most > 0 && *stream->at == '#'}; /* as in #N/A */
    while (token.length < most && !ends_token(token.bytes[token.length]))
        token.length++;
    return token;
}

Text stream_pass_word(Stream *stream)
{
    stream_next(stream);
    const char *const start = stream->at;
    const char *const end = stream->at + size_min(stream_ahead(stream).length, NUMBER_LIMIT);
    /* The first byte goes even if it is a control byte, or a loop over words would never end. */
    stream->at += stream->at < end;
    while (stream->at < end && (uint8_t)*stream->at > ' ')
        stream->at++;
    return text_between(start, stream->at);
}

bool stream_fail(Stream *stream, const char *what, const char *hint)
{
    Scan *scan = &stream->cursor.scan;
    if (stream_goes_on(stream)) {
        const Text ahead = text_up_to(stream_ahead(stream), 32);
        const Text shown = text_first_line(ahead);
        failure_set(&scan->failure, 0, shown.length > 0 ? "%s, at '%s'" : "%s%s", what,
                    excerpt(shown).text);
        scan->failed = !suggest(&scan->failure, hint);
    }
    halt(stream);
    return false;
}

bool stream_expected(Stream *stream, const char *what)
{
    Failure said;
    failure_set(&said, 0,
                stream_next(stream) == STREAM_END ? "the text ends where %s should be"
                                                  : "expected %s",
                what);
    return stream_fail(stream, said.what, HINT_NOTHING);
}

bool stream_enter(Stream *stream)
{
    if (++stream->depth > MOST_DEPTH)
        return stream_fail(stream, "brackets are nested more than 64 deep", HINT_NOTHING);
    stream->at++;
    return true;
}

static bool take_bad_coordinate(Stream *stream)
{
    const Text token = stream_token(stream);
    if (token.length == 0)
        return stream_expected(stream, "a number");
    Scan *scan = &stream->cursor.scan;
    stream->at += token.length;
    if (stream->flaw != ROW_VALID && token.length < NUMBER_LIMIT)
        return true;
    const Flaw flaw = cell_explain(token, '.', &scan->failure);
    /* With a digit in it, such as 1/2, it may well have a value. */
    const bool has_digit = text_has_digit(token);
    stream->flaw = flaw == FLAW_MISSING ? ROW_MISSING : has_digit ? ROW_DISGUISED : ROW_DAMAGED;
    scan->failed = flaw == FLAW_FATAL || token.length == NUMBER_LIMIT;
    if (scan->failed)
        halt(stream);
    return !scan->failed;
}

bool stream_take_number(Stream *stream, double *value)
{
    stream_next(stream);
    Text rest = stream_ahead(stream);
    if (number_take(&rest, stream->has_decimal_commas ? ',' : '.', value) != NUMBER_OK ||
        (rest.length > 0 && !ends_token(rest.bytes[0]) && rest.bytes[0] != '\\'))
        return false;
    stream_note_number(stream, text_between(stream->at, rest.bytes));
    stream->at = rest.bytes;
    stream->numbers++;
    return true;
}

bool stream_coordinate(Stream *stream, double *value)
{
    return stream_take_number(stream, value) || take_bad_coordinate(stream);
}

static void reject(Stream *stream)
{
    stream->era++;
    if (!cursor_reject(&stream->cursor, stream->flaw == ROW_MISSING)) {
        suggest(&stream->cursor.scan.failure,
                stream->flaw == ROW_DISGUISED ? HINT_NOTHING : HINT_SKIP_INVALID);
        halt(stream);
    }
    stream->flaw = ROW_VALID;
}

void stream_missing(Stream *stream, const char *what)
{
    if (!stream_goes_on(stream))
        return;
    failure_set(&stream->cursor.scan.failure, 0, "%s", what);
    stream->flaw = ROW_MISSING;
    reject(stream);
}

void stream_point(Stream *stream, const double *at)
{
    Cursor *cursor = &stream->cursor;
    const ReadOptions *options = cursor->options;
    if (!stream_goes_on(stream))
        return;
    if (options->keeps_rows && !stream_row_is_empty(stream)) {
        stream_fail(stream, ONE_POINT_A_ROW, HINT_NOTHING);
    } else if (stream->flaw != ROW_VALID) {
        reject(stream);
    } else if (!cursor_admit(cursor, at, 0)) {
        stream->era++;
        if (!stream_goes_on(stream))
            halt(stream);
    } else if (!cursor->sink || sink_holds(cursor->sink, cursor->rows.axes, at)) {
        cursor->scan.row_id++;
    } else {
        if (cursor->rows.count == ROW_BATCH) {
            stream->label_is_due = column_given(&options->group);
            stream_flush(stream);
        }
        cursor_add(cursor, at)->label = (Text){column_given(&options->group) ? NULL : "", 0};
    }
}

void stream_binary_point(Stream *stream, const double *at)
{
    Scan *scan = &stream->cursor.scan;
    for (size_t axis = 0;
         axis < stream->cursor.rows.axes && stream->flaw == ROW_VALID && stream_goes_on(stream);
         axis++) {
        if (!isfinite(at[axis])) {
            failure_set(&scan->failure, 0,
                        "point %" PRIu64 " has a coordinate that is NaN or infinite",
                        scan->row_id + 1);
            stream->flaw = isnan(at[axis]) ? ROW_MISSING : ROW_DAMAGED;
        }
    }
    stream_point(stream, at);
}

void stream_crs(Stream *stream, Text name)
{
    Reader *reader = stream->cursor.reader;
    if (reader)
        crs_note(&reader->crs, name, reader->body_line + stream->cursor.scan.lines);
}

void stream_begin_row(Stream *stream)
{
    const Cursor *cursor = &stream->cursor;
    stream->row_row_id = cursor->scan.row_id;
    if (!cursor->options->keeps_rows)
        return;
    if (cursor->scan.lines < stream->lines_after_row || stream->depth > 0)
        stream_fail(stream, ONE_POINT_A_ROW, HINT_NOTHING);
    stream->row_start = stream->at;
}

void stream_end_row(Stream *stream, Text label, const Text *text)
{
    Cursor *cursor = &stream->cursor;
    const bool grouped = column_given(&cursor->options->group);
    if (!stream_goes_on(stream) || !(grouped || stream->row_start))
        return;
    for (size_t i = 0; i < cursor->rows.count; i++)
        cursor->rows.at[i].label = label;
    if (stream->row_start && cursor->rows.count > 0)
        cursor->rows.at[0].text = text ? *text : text_between(stream->row_start, stream->at);
    if (stream->label_is_due)
        cursor->sink->label(cursor->sink, label);
    stream->label_is_due = false;
    stream->row_start = NULL;
    stream->lines_after_row = cursor->scan.lines + 1;
    stream_flush(stream);
}
