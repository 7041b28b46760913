/* A long run of records of one pattern in a file, read by several threads. Where a record starts is
 * certain only to one who has read all before it. So each block starts where one seems to, and is
 * used only if the block before it ends exactly there. */
#ifndef CHULL_INPUT_FORMATS_SHARED_RUN_H
#define CHULL_INPUT_FORMATS_SHARED_RUN_H

#include "input/formats/stream.h"

/* Takes many records and counts them, if the run has lasted for enough `bytes` and threads can
 * help. The sink must have been given all the rows so far. */
uint64_t stream_share_run(Stream *stream, const Pattern *pattern, uint64_t bytes);

#endif
