/* Compressed input, through the program of that name, as tar does it. No shell is involved and the
 * program never sees a file's name. If chull dies, its pipes close and the program ends too. */
#ifndef CHULL_INPUT_BYTES_DECOMPRESSOR_H
#define CHULL_INPUT_BYTES_DECOMPRESSOR_H

#include <sys/types.h>

#include "base/buffer.h"
#include "base/failure.h"

/* Zeroed, there is none. */
typedef struct {
    const char *program;
    pid_t child; /* 0 once it has ended */
    int output, errors;
    int upstream, feed; /* bytes are relayed from one to the other, until `feed` is -1 */
    Buffer pending;     /* read from upstream, and not yet fed */
} Decompressor;

/* The program reads from the descriptor itself, unless some bytes have been `taken` from it
 * already. */
bool decompressor_start(Decompressor *decompressor, const char *program, int descriptor, Text taken,
                        Failure *failure);

/* `*got` is less than `wanted` only at the end, which is a failure unless the program succeeded
 * and ignored nothing. */
bool decompressor_read(Decompressor *decompressor, char *into, size_t wanted, size_t *got,
                       Failure *failure);

/* Ends the program if it still runs. */
void decompressor_stop(Decompressor *decompressor);

#endif
