/* One thread's way through a reader's blocks. */
#ifndef CHULL_INPUT_CURSOR_H
#define CHULL_INPUT_CURSOR_H

#include "input/formats/flat.h"
#include "input/formats/table.h"
#include "input/reader.h"

typedef struct {
    Reader *reader;
    Block block;
    bool in_block;
    Scan scan;
    TableReader table;
    FlatReader flat;
    RecordReader records;
    Buffer xs;
} Cursor;

void cursor_open(Cursor *cursor, Reader *reader);
void cursor_close(Cursor *cursor);

/* Gives up to ROW_BATCH rows in order; some that the sieve holds are left out. Returns 0 at the end
 * and after a fault, which reader_finish reports. */
size_t cursor_read(Cursor *cursor, const Sieve *sieve, Row *rows);

/* Adds points from spots all over a large file, so that sorted input can be filtered from its first
 * row. They are only likely to be rows of it: a spot may lie inside a quoted field. */
void cursor_scout(Reader *reader, PointList *points);

#endif
