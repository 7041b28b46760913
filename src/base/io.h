/* Whole reads and writes, through short counts, signals and non-blocking descriptors.
 * Each returns 0 or an errno value. */
#ifndef CHULL_BASE_IO_H
#define CHULL_BASE_IO_H

#include "base/text.h"

#define IO_NEXT INT64_C(-1)

/* Reads at `offset`, or at IO_NEXT. `*got` is less than `wanted` only at the end or an error. */
int io_read(int descriptor, int64_t offset, char *into, size_t wanted, size_t *got);

int io_write(int descriptor, Text text);

/* Where the system allows it. A larger pipe saves its writer and its reader many turns. */
void io_widen_pipe(int descriptor);

#endif
