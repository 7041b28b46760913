/* One input, of any format. Open it, read it on one thread or several, and finish it. */
#ifndef CHULL_INPUT_READER_H
#define CHULL_INPUT_READER_H

#include "input/formats/format.h"

/* How standard input is called in messages; other paths as they are. */
const char *input_name(const char *path);

/* Works out the format and layout. The reader must be closed even if this fails. */
bool reader_open(Reader *reader, const char *path, const ReadOptions *options, Failure *failure);

/* Whether it is a table with neither a header nor a row, as an empty file is. */
bool reader_is_blank(const Reader *reader);
void reader_close(Reader *reader);

/* How many of `threads` could be kept busy. */
size_t reader_useful_threads(const Reader *reader, size_t threads);

/* Gives the sink this thread's share of the rows. A fault ends it, and reader_finish reports it. */
static inline void reader_read(Reader *reader, RowSink *sink)
{
    reader->format->read(reader, sink);
}

/* Gives points from spots all over a large file, so that sorted input can be filtered from its
 * first row. They are only likely to be rows of it. */
static inline void reader_presample(Reader *reader, RowSink *sink)
{
    if (reader->format->presample)
        reader->format->presample(reader, sink);
}

/* Once every thread is done: whether a presampled line may have been part of a quoted field. */
static inline bool reader_presample_is_doubtful(const Reader *reader)
{
    return block_counts_total(&reader->counts).has_broken_rows &&
           !block_counts_first_fault(&reader->counts);
}

/* Starts again from the first row of a file that was presampled. */
void reader_rewind(Reader *reader);

/* Once every thread is done: reports the first fault, or gives the number of data rows. */
bool reader_finish(Reader *reader, uint64_t *rows, Failure *failure);

/* Adds the warnings about the head of a table. If its rows have been counted and are as many as it
 * states, those about titles are left out. */
void reader_doubts(const Reader *reader, bool is_counted, Notices *notices);

/* Adds what the user should hear of an input that was read whole. `numbered` says whether the
 * output depends on the rows' numbers. */
void reader_notices(const Reader *reader, const char *path, bool numbered, Notices *notices);

/* Adds to the precedent what an open file shows and it still lacks. */
void reader_set_precedent(const Reader *reader, Precedent *precedent);

/* The rest are steps of reader_open, a file each. */

/* Settles the reader's format, and its options for this file, and steps over a byte-order mark and
 * the lines to skip. */
bool detect_format(Reader *reader, Failure *failure);

/* Completes the style of an open reader, and settles whether it keeps its rows. */
bool style_complete(Reader *reader, Failure *failure);

#endif
