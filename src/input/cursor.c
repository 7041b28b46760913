#include "input/cursor.h"

#include <inttypes.h>

enum {
    SCOUT_SPOTS = 64,
    SPOT_BYTES = 1 << 11,
    LAST_SPOT_BYTES = 1 << 16,
    LEAST_SCOUTED_BYTES = 1 << 22
};

void cursor_open(Cursor *cursor, Reader *reader)
{
    *cursor = (Cursor){
        .reader = reader,
        .table = {{&reader->layout, .mark = reader->layout.mark}, .options = reader->options},
        .flat = {.layout = &reader->layout},
        .records = {&reader->records, .options = reader->options},
    };
}

void cursor_close(Cursor *cursor)
{
    if (cursor->flat.has_x)
        cursor->reader->unpaired_lines = cursor->flat.x_lines + 1;
    table_free(&cursor->table);
    buffer_free(&cursor->xs);
    free(cursor->block.buffer);
}

/* Finds the xs that go with a block of ys. */
static bool find_xs(Cursor *cursor)
{
    const Reader *reader = cursor->reader;
    const uint64_t start = cursor->block.number * reader->blocks.size;
    const size_t wanted = cursor->block.text.length;
    Failure *failure = &cursor->scan.failure;
    if (start + wanted > reader->records.count * reader->records.scalar.size)
        return FAIL(failure, 0, "the npy header counts %" PRIu64 " points, but more follow",
                    reader->records.count);
    if (reader->x_offset < 0) {
        cursor->records.xs = buffer_text(&reader->xs).bytes + start;
        return true;
    }
    char *into = buffer_room(&cursor->xs, wanted);
    size_t got = 0;
    cursor->records.xs = into;
    return source_read_at(&reader->source, reader->x_offset + (int64_t)start, into, wanted, &got,
                          failure);
}

static bool enter_block(Cursor *cursor)
{
    Reader *reader = cursor->reader;
    Scan *scan = &cursor->scan;
    const BlockStatus status = blocks_next(&reader->blocks, &cursor->block, &scan->failure);
    if (status == BLOCK_NONE)
        return false;
    const Block *block = &cursor->block;
    scan->at = block->text.bytes;
    scan->end = text_end(block->text);
    scan->ticket = first_ticket(block->number);
    scan->skipped = 0;
    scan->failed = status == BLOCK_FAILED || (reader->records.by_column && !find_xs(cursor));
    scan->lines = scan->failed ? NO_LINE : 0;
    if (reader->reading == READING_RECORDS)
        cursor->records.number =
            block->number * reader->blocks.size / record_size(&reader->records);
    progress_advance(reader->options->progress, block->text.length);
    return true;
}

static void leave_block(Cursor *cursor)
{
    Reader *reader = cursor->reader;
    const Scan *scan = &cursor->scan;
    const uint64_t block = cursor->block.number;
    const bool total =
        reader->reading == READING_TABLE && table_ends_in_total(&cursor->table, cursor->block.text);
    ledger_close_block(
        &reader->ledger, block,
        (Tally){scan->ticket - first_ticket(block), scan->lines, scan->skipped, total});
    if (scan->failed) {
        ledger_note(&reader->ledger, FINDING_FAULT, block, scan->lines, &scan->failure);
        blocks_stop(&reader->blocks);
    }
}

static size_t read_rows(Cursor *cursor, const Sieve *sieve, Row *rows)
{
    switch (cursor->reader->reading) {
    case READING_TABLE:
        return table_read(&cursor->table, &cursor->scan, sieve, rows);
    case READING_FLAT:
        return flat_read(&cursor->flat, &cursor->scan, rows);
    default:
        return records_read(&cursor->records, &cursor->scan, sieve, rows);
    }
}

size_t cursor_read(Cursor *cursor, const Sieve *sieve, Row *rows)
{
    const TableReader *table = &cursor->table;
    size_t count = 0;
    while (count == 0) {
        if (!cursor->in_block && !enter_block(cursor))
            return 0;
        cursor->in_block = !cursor->scan.failed && cursor->scan.at < cursor->scan.end;
        if (!cursor->in_block) {
            leave_block(cursor);
            continue;
        }
        const char mark = table->skimmer.mark;
        count = read_rows(cursor, sieve, rows);
        if (table->skimmer.mark != mark)
            ledger_note(&cursor->reader->ledger,
                        table->skimmer.mark == '.' ? FINDING_POINT : FINDING_COMMA,
                        cursor->block.number, table->mark_lines, &table->mark_clash);
    }
    return count;
}

static void scout_spot(Cursor *cursor, uint64_t start, size_t size, PointList *points)
{
    const Reader *reader = cursor->reader;
    const bool table = reader->reading == READING_TABLE;
    start -= table ? 0 : start % record_size(&reader->records);
    char *bytes = cursor->block.buffer;
    Scan *scan = &cursor->scan;
    size_t got = 0;
    scan->failed = !source_read_at(&reader->source, reader->blocks.offset + (int64_t)start, bytes,
                                   size, &got, &scan->failure);
    scan->at = table ? find_line_end(bytes, bytes + got) : bytes;
    scan->end = bytes + got;
    if (table)
        scan->end = scan->at +
                    whole_rows_length(&reader->layout.dialect, text_between(scan->at, scan->end));
    memset(bytes + (scan->end - bytes), '\n', BLOCK_PADDING);
    Row rows[ROW_BATCH];
    while (!scan->failed && scan->at < scan->end)
        for (size_t i = 0, count = read_rows(cursor, &(Sieve){0}, rows); i < count; i++)
            list_add(points, row_point(&rows[i]));
}

void cursor_scout(Reader *reader, PointList *points)
{
    const int64_t bytes = reader->source.opened.st_size - reader->blocks.offset;
    if (reader->blocks.offset < 0 || bytes < LEAST_SCOUTED_BYTES ||
        reader->reading == READING_FLAT || reader->records.by_column)
        return;
    Cursor cursor;
    cursor_open(&cursor, reader);
    cursor.block.buffer = memory_new(LAST_SPOT_BYTES + BLOCK_PADDING, 1);
    for (uint64_t spot = 0; spot < SCOUT_SPOTS; spot++)
        scout_spot(&cursor, (uint64_t)bytes / SCOUT_SPOTS * spot, SPOT_BYTES, points);
    /* Points that spread outward end with their hull. */
    scout_spot(&cursor, (uint64_t)bytes - LAST_SPOT_BYTES, LAST_SPOT_BYTES, points);
    cursor_close(&cursor);
}
