/* Deals a source out to threads in numbered blocks of whole rows. Files are read side by side and
 * pipes in turn; only the unfinished row at a block's end is handed on in order. */
#ifndef CHULL_INPUT_BYTES_BLOCKS_H
#define CHULL_INPUT_BYTES_BLOCKS_H

#include <pthread.h>

#include "input/bytes/source.h"
#include "input/cells/split.h"

enum {
    BLOCK_BYTES = 63 << 12 /* about 256 KiB */
};

typedef struct {
    Source *source;
    const Dialect *dialect; /* NULL for binary records */
    size_t record_bytes;    /* of those */
    uint64_t rows_left;     /* if there is a limit, after which the rest is not read */
    int64_t offset;         /* of block 0, or -1 to read in turn */
    size_t size, room;      /* bytes read for a block, and the room before them for the carry */
    pthread_mutex_t dealing, carrying;
    pthread_cond_t turn_changed;
    uint64_t dealt, turn;
    _Atomic bool stopped;
    bool has_limit, finished;
    Buffer carry;
} Blocks;

/* One thread's current block. Start from zero and free `buffer` at the end. */
typedef struct {
    char *buffer;
    Text text; /* followed by BLOCK_PADDING */
    uint64_t number;
} Block;

typedef enum {
    BLOCK_READ,
    BLOCK_NONE,
    BLOCK_FAILED
} BlockStatus;

#define ALL_ROWS UINT64_MAX

/* A limit on rows of text needs a dialect without quotes, and with # for comments. */
void blocks_start(Blocks *blocks, Source *source, const Dialect *dialect, size_t record_bytes,
                  uint64_t most_rows);
void blocks_free(Blocks *blocks);

BlockStatus blocks_next(Blocks *blocks, Block *block, Failure *failure);

/* No further block is dealt. */
void blocks_stop(Blocks *blocks);

#endif
