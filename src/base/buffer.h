/* Bytes that grow at the end. A zeroed Buffer is empty. */
#ifndef CHULL_BASE_BUFFER_H
#define CHULL_BASE_BUFFER_H

#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"

typedef struct {
    char *bytes;
    size_t length, capacity;
} Buffer;

/* Where `extra` more bytes may be written. The caller then adds to `length`. */
static inline char *buffer_room(Buffer *buffer, size_t extra)
{
    if (!buffer->bytes || buffer->length + extra > buffer->capacity)
        buffer->bytes = memory_grow(buffer->bytes, &buffer->capacity, buffer->length + extra, 1);
    return buffer->bytes + buffer->length;
}

static inline void buffer_add(Buffer *buffer, Text text)
{
    if (text.length > 0)
        memcpy(buffer_room(buffer, text.length), text.bytes, text.length);
    buffer->length += text.length;
}

static inline void buffer_add_byte(Buffer *buffer, char byte)
{
    *buffer_room(buffer, 1) = byte;
    buffer->length++;
}

static inline void buffer_add_utf8(Buffer *out, uint32_t code)
{
    static const uint32_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    buffer_add_byte(out, (char)(lead[more] | code >> (6 * more)));
    while (more-- > 0)
        buffer_add_byte(out, (char)(0x80 | (code >> (6 * more) & 0x3F)));
}

static inline void buffer_drop_front(Buffer *buffer, size_t bytes)
{
    if (bytes > 0)
        memmove(buffer->bytes, buffer->bytes + bytes, buffer->length - bytes);
    buffer->length -= bytes;
}

static inline Text buffer_text(const Buffer *buffer)
{
    return (Text){buffer->bytes ? buffer->bytes : "", buffer->length};
}

static inline void buffer_free(Buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (Buffer){0};
}

#endif
