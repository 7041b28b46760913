/* The bytes of one file or pipe, with look-ahead. Reads are always filled, so nothing later can
 * depend on how the bytes arrived. */
#ifndef CHULL_INPUT_BYTES_SOURCE_H
#define CHULL_INPUT_BYTES_SOURCE_H

#include <sys/stat.h>

#include "input/bytes/decompressor.h"

enum {
    SOURCE_CHUNK_BYTES = 1 << 16
};

typedef enum {
    ENCODING_BYTES,
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG
} Encoding;

typedef struct {
    int descriptor;
    bool owned, ended;
    struct stat opened;
    int64_t position; /* of the descriptor */
    Decompressor decompressor;
    Encoding encoding;
    Buffer undecoded, ahead;
    size_t taken; /* of `ahead` */
} Source;

/* "-" is standard input. The source must be closed even if this fails. */
bool source_open(Source *source, const char *path, Failure *failure);
void source_close(Source *source);

/* Looks ahead until source_ahead has `wanted` bytes or the source has ended. */
bool source_peek(Source *source, size_t wanted, Failure *failure);

static inline Text source_ahead(const Source *source)
{
    return text_after(buffer_text(&source->ahead), source->taken);
}

static inline void source_skip(Source *source, size_t bytes)
{
    source->taken += bytes;
}

/* From here on, the bytes are those that the program makes of the input, from the first one ahead.
 */
bool source_decompress(Source *source, const char *program, Failure *failure);

/* Compressed data is known to be sound only at its end, so this reads on to there. */
bool source_verify(Source *source, Failure *failure);

/* Acts on a byte-order mark that has been peeked at. From here on, UTF-16 arrives as UTF-8. */
bool source_take_mark(Source *source, Failure *failure);

/* Adds the UTF-8 for `units` to `out` and returns how many bytes were used. An odd byte or the
 * first half of a pair at the end is left for the next call. A lone surrogate elsewhere is encoded
 * as if it were a character, so that labels which differ stay different. */
size_t utf16_decode(Text units, bool big_endian, Buffer *out);

bool source_skip_lines(Source *source, uint64_t lines, Failure *failure);

/* `*got` is less than `wanted` only at the end. */
bool source_read(Source *source, char *into, size_t wanted, size_t *got, Failure *failure);

/* The file offset of the next byte, or -1 if the rest cannot be read by offset. */
int64_t source_offset(const Source *source);

/* For a source that has an offset. */
bool source_seek(Source *source, int64_t offset, Failure *failure);

/* Like source_read, by offset; any number of threads may call it. */
bool source_read_at(const Source *source, int64_t offset, char *into, size_t wanted, size_t *got,
                    Failure *failure);

/* Leaves a shared descriptor where reading straight through would have. */
void source_move_to_end(const Source *source);

#endif
