/* A long run of records of one pattern in a file, read by several threads. Where a record starts is
 * certain only to one who has read all before it. So each block starts where one seems to, and is
 * used only if the block before it ends exactly there. */
#include <stdatomic.h>

#include "base/threads.h"
#include "input/formats/repeat.h"
#include "input/simd/parser.h"

enum {
    LEAST_BLOCKS = 4, /* in a run, before it is shared */
    MOST_BLOCKS = 127,
    MOST_THREADS = 8, /* they are started before the run is known to go on */
    /* The sink and its filter wait until the threads are done, so they stop at about so many. */
    MOST_POINTS = 4096
};

/* The records that were found in one block. */
typedef struct {
    int64_t from, to; /* file offsets */
    uint64_t records;
    Cloud points; /* those that the filter does not hold, indexed from the first row */
    Cloud held;   /* the others, if the sink keeps them */
} Stretch;

typedef struct {
    const Stream *stream;
    const Pattern *pattern;
    int64_t offset;
    size_t size, overlap; /* of a block, and of what is read after it to find the next record */
    Cursor cursors[MOST_THREADS];
    Stretch stretches[MOST_BLOCKS];
    _Atomic size_t points;
    _Atomic bool is_over;
} Sharing;

/* Takes a batch of records, up to `stop`, into the cursor's rows. */
static size_t parse(const Sharing *sharing, Cursor *cursor, Text *text, const char *stop,
                    uint64_t row_id)
{
    cursor->rows.count = 0;
    RecordRun run = {*text, (size_t)(stop - text->bytes), .most_records = ROW_BATCH};
    const size_t records = cursor->options->instructions->parse_records(
        sharing->pattern, &run, cursor->options, cursor->sink, row_id, &cursor->rows);
    *text = run.text;
    return records;
}

/* A pattern may also fit from the middle of a number, so this gives the place after some records.
 * If none fits, it gives the end of the text. */
static const char *find_record(const Sharing *sharing, Cursor *cursor, Text text, size_t from)
{
    const size_t end = size_min(from + sharing->overlap, text.length);
    for (size_t at = from; at < size_min(from + 2 * sharing->pattern->length, end); at++) {
        Text rest = {text.bytes + at, end - at};
        if (parse(sharing, cursor, &rest, text_end(rest), 0) > 0)
            return rest.bytes;
    }
    return text_end(text);
}

/* A block that cannot be read is left to the stream, which will report it. */
static void read_block(void *context, size_t thread, size_t number)
{
    Sharing *sharing = context;
    if (sharing->is_over)
        return;
    Cursor cursor = sharing->cursors[thread];
    /* What is read only to find a record is not kept. */
    RowSink sink = {.filter = cursor.sink->filter};
    cursor.sink = &sink;
    const int64_t offset = sharing->offset + (int64_t)(number * sharing->size);
    Text block = {cursor.block.buffer, 0};
    if (!source_read_at(sharing->stream->source, offset, cursor.block.buffer,
                        sharing->size + sharing->overlap, &block.length, &cursor.scan.failure))
        block.length = 0;
    const char *start = number == 0 ? block.bytes : find_record(sharing, &cursor, block, 0);
    const char *stop = find_record(sharing, &cursor, block, sharing->size);
    Stretch found = {offset + (start - block.bytes), .points = cloud_new(cursor.rows.axes)};
    found.held = cloud_new(cursor.rows.axes);
    sink.held = sharing->stream->cursor.sink->held ? &found.held : NULL;
    Text text = text_between(start, text_end(block));
    for (size_t records = 1; records > 0 && text.bytes < stop; found.records += records) {
        records = parse(sharing, &cursor, &text, stop, found.records * sharing->pattern->points);
        for (size_t i = 0; i < cursor.rows.count; i++)
            rows_add_point(&cursor.rows, i, &found.points);
    }
    found.to = offset + (text.bytes - block.bytes);
    sharing->stretches[number] = found;
    const size_t points =
        atomic_fetch_add(&sharing->points, found.points.count) + found.points.count;
    if (text.bytes != stop || points > MOST_POINTS)
        sharing->is_over = true;
}

static void read_blocks(Sharing *sharing, size_t count)
{
    const Cursor *own = &sharing->stream->cursor;
    const size_t threads = size_min(own->sink->threads, size_min(count, MOST_THREADS));
    for (size_t i = 0; i < threads; i++) {
        cursor_open(&sharing->cursors[i], NULL, own->options, own->sink);
        sharing->cursors[i].block.buffer = memory_new(sharing->size + sharing->overlap, 1);
    }
    threads_share(read_block, sharing, count, threads);
    for (size_t i = 0; i < threads; i++)
        cursor_close(&sharing->cursors[i]);
}

static void deliver(Cursor *cursor, const Pattern *pattern, const Stretch *stretch)
{
    const uint64_t first = cursor->scan.row_id;
    for (size_t i = 0; i < stretch->points.count; i++) {
        if (cursor->rows.count == ROW_BATCH)
            cursor_flush(cursor);
        cursor->scan.row_id = first + cloud_index(&stretch->points, i);
        cursor_add(cursor, cloud_at(&stretch->points, i));
    }
    if (cursor->sink->held)
        cloud_add_all(cursor->sink->held, stretch->held.at, stretch->held.count);
    cursor->scan.row_id = first + stretch->records * pattern->points;
    cursor->scan.lines += stretch->records * pattern->lines;
}

uint64_t stream_share_run(Stream *stream, const Pattern *pattern, uint64_t bytes)
{
    Cursor *cursor = &stream->cursor;
    if (cursor->sink->threads < 2 || stream_offset(stream) < 0 ||
        bytes < LEAST_BLOCKS * cursor->reader->blocks.size)
        return 0;
    Sharing sharing = {stream, pattern, stream_offset(stream), cursor->reader->blocks.size,
                       .overlap = 9 * pattern->length + MATCHING_REACH};
    const size_t left = (size_t)(stream->source->opened.st_size - sharing.offset);
    read_blocks(&sharing, size_min(left / sharing.size + 1, MOST_BLOCKS));
    int64_t reached = sharing.offset;
    uint64_t records = 0;
    for (Stretch *stretch = sharing.stretches; stretch < sharing.stretches + MOST_BLOCKS;
         stretch++) {
        if (stretch->records > 0 && stretch->from == reached) {
            deliver(cursor, pattern, stretch);
            reached = stretch->to;
            records += stretch->records;
        }
        cloud_free(&stretch->points);
        cloud_free(&stretch->held);
    }
    stream_jump(stream, reached);
    stream_flush(stream);
    return records;
}
