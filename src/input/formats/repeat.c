#include "input/formats/repeat.h"

#include "input/simd/parser.h"

enum {
    WINDOW_BYTES = 1 << 14,
    FIRST_BATCH = 16, /* records; most runs are short */
    LEAST_RUN = 6,    /* records that repay the making of their pattern */
    LONGEST_PAUSE = 255
};

/* Returns the pattern's new number of fixed bytes. */
static uint32_t add_fixed(Pattern *pattern, uint32_t count, Text fixed)
{
    for (size_t i = 0; i < fixed.length; i++) {
        const char byte = pattern->fixed[count++] = fixed.bytes[i];
        pattern->may_have_stray_numerals |= byte >= FIRST_NUMERAL && byte <= LAST_NUMERAL;
    }
    return count;
}

/* Fails unless the record has a hole, and each of its rows has one for each coordinate. */
static bool learn(Pattern *pattern, const Stream *stream, const RecordStart *last)
{
    const size_t axes = stream->cursor.rows.axes;
    const char *at = last->at;
    uint32_t fixed_bytes = 0;
    size_t coordinates = 0;
    uint64_t filled = 0;
    pattern->holes = stream->hole_count - last->holes;
    pattern->numbers = 0;
    pattern->may_have_stray_numerals = pattern->is_padded = false;
    if (pattern->holes == 0 || pattern->holes >= MOST_HOLES)
        return false;
    for (size_t k = 0; k < pattern->holes; k++) {
        const Hole *hole = &stream->holes[(last->holes + k) % MOST_HOLES];
        if (hole->text.bytes < at || text_first_line(hole->text).length < hole->text.length ||
            hole->text.bytes - at > MOST_FIXED_BYTES - fixed_bytes)
            return false;
        fixed_bytes = add_fixed(pattern, fixed_bytes, text_between(at, hole->text.bytes));
        Piece *piece = &pattern->pieces[k];
        *piece = (Piece){hole->kind, .start = fixed_bytes};
        memcpy(piece->stops, hole->stops, sizeof piece->stops);
        pattern->may_have_stray_numerals |= hole->kind == HOLE_TEXT;
        if (hole->kind == HOLE_NUMBER)
            piece->slot = (uint32_t)pattern->numbers++;
        if (hole->kind == HOLE_COORDINATE) {
            piece->slot = (uint32_t)(coordinates++ / axes * axes + hole->axis);
            filled |= piece->slot < MOST_HOLES ? UINT64_C(1) << piece->slot : 0;
        }
        at = text_end(hole->text);
    }
    if (stream->at < at || stream->at - at > MOST_FIXED_BYTES - fixed_bytes)
        return false;
    pattern->opening = pattern->pieces[0].start;
    fixed_bytes = add_fixed(pattern, fixed_bytes, text_between(at, stream->at));
    fixed_bytes = add_fixed(pattern, fixed_bytes, (Text){last->at, pattern->opening});
    memset(pattern->fixed + fixed_bytes, 0, sizeof(uint64_t));
    for (size_t k = pattern->holes; k-- > 0; fixed_bytes = pattern->pieces[k].start)
        pattern->pieces[k].length = fixed_bytes - pattern->pieces[k].start;
    pattern->length = (size_t)(stream->at - last->at);
    pattern->points = stream->cursor.scan.row_id - last->row_id;
    pattern->lines = stream->cursor.scan.lines - last->lines;
    return coordinates == pattern->points * axes && filled == (UINT64_C(1) << coordinates) - 1;
}

/* Lets the spaces beside the numbers vary, as they do in columns of one width. Every grammar passes
 * over them, but needs one between a number and a word. */
static void allow_padding(Pattern *pattern)
{
    for (size_t k = 0; k < pattern->holes; k++) {
        Piece *piece = &pattern->pieces[k];
        const char *fixed = pattern->fixed + piece->start;
        uint32_t from = 0;
        uint32_t to = piece->length;
        while (from < to && fixed[from] == ' ')
            from++;
        piece->pads_start =
            piece->kind != HOLE_TEXT && from < to && text_has(text_of(")]},;\t\r\n"), fixed[from]);
        from = piece->pads_start ? from : 0;
        if (pattern->pieces[(k + 1) % pattern->holes].kind != HOLE_TEXT) {
            const Text parting = text_of(" ([{,;:\t\r\n");
            while (to > from + 1 && fixed[to - 1] == ' ' && text_has(parting, fixed[to - 2]))
                to--;
            piece->pads_end = to > from && text_has(parting, fixed[to - 1]);
        }
        if (k + 1 == pattern->holes) {
            const size_t tail = size_max(piece->length - pattern->opening, from);
            pattern->opening = to - (uint32_t)size_min(tail, to);
        }
        piece->start += from;
        piece->length = to - from;
    }
    pattern->is_padded = true;
}

/* Returns the number of records. */
static uint64_t take_run(Stream *stream, const Pattern *pattern)
{
    Cursor *cursor = &stream->cursor;
    uint64_t total = 0;
    RecordRun run = {.most_bytes = SIZE_MAX};
    for (size_t records = 1; records > 0 && !run.is_broken; total += records) {
        stream_flush(stream);
        total += stream_share_run(stream, pattern, total * pattern->length);
        stream_need(stream, WINDOW_BYTES);
        run.text = stream_ahead(stream);
        run.most_records = size_min(FIRST_BATCH + 2 * total, ROW_BATCH);
        records = cursor->options->instructions->parse_records(
            pattern, &run, cursor->options, cursor->sink, cursor->scan.row_id, &cursor->rows);
        stream->at = run.text.bytes;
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

void stream_try_repeats(Stream *stream, Pause *pause, RecordStart *last, uint64_t state)
{
    if (last->at && last->era == stream->era && last->state == state && last->at < stream->at) {
        Pattern pattern;
        const bool is_learnt = may_repeat(&stream->cursor) && learn(&pattern, stream, last);
        uint64_t records = is_learnt ? take_run(stream, &pattern) : 0;
        /* A padded pattern is a little slower, so it is tried second. */
        if (is_learnt && records < LEAST_RUN && pattern.points > 0) {
            allow_padding(&pattern);
            records += take_run(stream, &pattern);
        }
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
