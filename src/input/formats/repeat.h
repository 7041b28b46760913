/* The fast path of every stream format. A large file is nearly always one record over and over,
 * with other numbers in it. While the grammar reads a record it notes the holes, whose contents
 * could differ without changing how the record is read. The SIMD parser then takes as many records
 * as have the same bytes between their holes, but for spaces that pad a number, and hands back to
 * the grammar. */
#ifndef CHULL_INPUT_FORMATS_REPEAT_H
#define CHULL_INPUT_FORMATS_REPEAT_H

#include "input/formats/stream.h"

/* Where one loop of a grammar last began a record. Start it from zero each time the loop starts. */
typedef struct {
    const char *at;
    uint64_t era, holes, row_id, lines, state;
} RecordStart;

void stream_try_repeats(Stream *stream, Pause *pause, RecordStart *last, uint64_t state);

/* For one place in a loop whose turns each read a record. `state` is whatever else decides how the
 * next is read. This never takes the last record of a run, so what the caller has seen of the next
 * record, such as its keyword, stays true. */
static inline void stream_repeat(Stream *stream, RecordStart *last, uint64_t state)
{
    Pause *pause = &stream->pauses[size_min(stream->depth, COUNT_OF(stream->pauses) - 1)];
    if (pause->left > 0)
        pause->left--;
    else
        stream_try_repeats(stream, pause, last, state);
}

/* Takes many records and counts them, if the run has lasted for enough `bytes` and threads can
 * help. The sink must have been given all the rows so far. */
uint64_t stream_share_run(Stream *stream, const Pattern *pattern, uint64_t bytes);

#endif
