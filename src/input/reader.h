/* One input, of any format. Open it, read it through one cursor for each thread, and finish it. */
#ifndef CHULL_INPUT_READER_H
#define CHULL_INPUT_READER_H

#include "input/bytes/blocks.h"
#include "input/formats/records.h"
#include "input/layout/layout.h"
#include "input/ledger.h"

typedef enum {
    READING_TABLE,
    READING_FLAT,
    READING_RECORDS
} Reading;

typedef struct {
    const ReadOptions *options;
    Source source;
    Reading reading;
    Layout layout;
    RecordLayout records;
    int64_t x_offset; /* records by column: where every x is in the file, or else in `xs` */
    Buffer xs;
    Blocks blocks;
    Ledger ledger;
    bool started;
    uint64_t unpaired_lines; /* flat: how far from the end an x without a y is, plus 1 */
} Reader;

/* How standard input is called in messages; other paths as they are. */
const char *input_name(const char *path);

/* Works out the format and layout. The reader must be closed even if this fails. */
bool reader_open(Reader *reader, const char *path, const ReadOptions *options, Failure *failure);
void reader_close(Reader *reader);

/* How many of `threads` cursors could be kept busy. */
size_t reader_useful_cursors(const Reader *reader, size_t threads);

/* Once every cursor is closed: reports the first fault, or gives the number of data rows. */
bool reader_finish(const Reader *reader, uint64_t *rows, Failure *failure);

/* Starts again from the first row of a file that is read by offset. */
void reader_rewind(Reader *reader);

#endif
