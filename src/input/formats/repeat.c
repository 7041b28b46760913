#include "input/formats/repeat.h"

#include "input/formats/shared_run.h"
#include "input/simd/parser.h"

enum {
    WINDOW_BYTES = 1 << 14,
    LEAST_RUN = 6, /* records that repay the making of their pattern */
    LONGEST_PAUSE = 255
};

static bool add_piece(Pattern *pattern, Piece *piece, size_t *fixed_bytes, Text fixed)
{
    if (fixed.length > MOST_FIXED_BYTES - *fixed_bytes)
        return false;
    char *bytes = memcpy(pattern->fixed + *fixed_bytes, fixed.bytes, fixed.length);
    memset(bytes + fixed.length, 0, sizeof piece->word);
    piece->start = (uint32_t)*fixed_bytes;
    piece->length = (uint32_t)fixed.length;
    piece->words = piece->length / 8;
    piece->word = load_word(bytes + 8 * (size_t)piece->words);
    piece->mask = (UINT64_C(1) << 8 * (piece->length % 8)) - 1;
    *fixed_bytes += fixed.length;
    return true;
}

/* Fails unless each row of the record has a hole for each coordinate. */
static bool learn(Pattern *pattern, const Stream *stream, const RecordStart *last)
{
    const size_t axes = stream->cursor.rows.axes;
    const char *at = last->at;
    Piece *piece = pattern->pieces;
    size_t fixed_bytes = 0;
    size_t coordinates = 0;
    uint64_t filled = 0;
    pattern->numbers = 0;
    for (uint64_t i = last->holes; i < stream->hole_count; i++, piece++) {
        const Hole *hole = &stream->holes[i % MOST_HOLES];
        *piece = (Piece){.kind = hole->kind};
        memcpy(piece->stops, hole->stops, sizeof piece->stops);
        if (hole->text.bytes < at || text_first_line(hole->text).length < hole->text.length ||
            !add_piece(pattern, piece, &fixed_bytes, text_between(at, hole->text.bytes)))
            return false;
        if (hole->kind == HOLE_NUMBER)
            piece->slot = (uint32_t)pattern->numbers++;
        if (hole->kind == HOLE_COORDINATE) {
            piece->slot = (uint32_t)(coordinates++ / axes * axes + hole->axis);
            filled |= piece->slot < MOST_HOLES ? UINT64_C(1) << piece->slot : 0;
        }
        at = text_end(hole->text);
    }
    *piece = (Piece){.kind = HOLE_NONE};
    pattern->length = (size_t)(stream->at - last->at);
    pattern->points = stream->cursor.scan.row_id - last->row_id;
    pattern->lines = stream->cursor.scan.lines - last->lines;
    return coordinates == pattern->points * axes && filled == (UINT64_C(1) << coordinates) - 1 &&
           add_piece(pattern, piece, &fixed_bytes, text_between(at, stream->at));
}

/* Returns the number of records. */
static uint64_t take_run(Stream *stream, const Pattern *pattern)
{
    Cursor *cursor = &stream->cursor;
    uint64_t total = 0;
    for (size_t records = 1; records > 0; total += records) {
        stream_flush(stream);
        total += stream_share_run(stream, pattern, total * pattern->length);
        stream_need(stream, WINDOW_BYTES);
        Text ahead = stream_ahead(stream);
        records = cursor->options->instructions->parse_records(pattern, &ahead, ahead.length,
                                                               cursor->options, cursor->sink,
                                                               cursor->scan.row_id, &cursor->rows);
        stream->at = ahead.bytes;
        cursor->scan.row_id += records * pattern->points;
        cursor->scan.lines += records * pattern->lines;
    }
    return total;
}

/* The fast path knows nothing of labels or rows' texts. Nor may a number look like a comment.
 * With --mixture there is no instruction set. */
static bool may_repeat(const Cursor *cursor)
{
    const ReadOptions *options = cursor->options;
    return cursor->sink && !cursor->sink->wants_first_line && options->instructions &&
           !column_given(&options->group) && !options->keeps_rows && !options->decimal_comma &&
           !strpbrk(comment_marks(options), "0123456789+-.eE");
}

void stream_try_repeats(Stream *stream, RecordStart *last, uint64_t state)
{
    Pause *pause = &stream->pauses[size_min(stream->depth, COUNT_OF(stream->pauses) - 1)];
    if (last->at && last->era == stream->era && last->state == state && last->at < stream->at) {
        Pattern pattern;
        const bool is_learnt = may_repeat(&stream->cursor) &&
                               stream->hole_count - last->holes < MOST_HOLES &&
                               learn(&pattern, stream, last);
        const uint64_t records = is_learnt ? take_run(stream, &pattern) : 0;
        stream->era += records > 0;
        pause->length = records >= LEAST_RUN ? 0 : (2 * pause->length + 1) & LONGEST_PAUSE;
        pause->left = pause->length;
        /* A run's last record comes next, and its pattern would not fit what follows it. */
        last->at = NULL;
        return;
    }
    const Scan *scan = &stream->cursor.scan;
    *last = (RecordStart){stream->at,   stream->era, stream->hole_count,
                          scan->row_id, scan->lines, state};
}
