/* The values of several columns of -g, as the one text by which a set is found. Each but the last
 * follows its length, so that any bytes stay apart, and a lone value is just itself. */
#ifndef CHULL_INPUT_JOINED_LABEL_H
#define CHULL_INPUT_JOINED_LABEL_H

#include "base/buffer.h"

enum {
    MOST_LABELS = 16,
    LONG_VALUE = UINT8_MAX, /* in place of a length, which then follows in four bytes */
    MOST_LENGTH_BYTES = 1 + sizeof(uint32_t)
};

/* Returns where the value goes. */
static inline char *joined_put_length(char *at, uint32_t length)
{
    *at++ = (char)size_min(length, LONG_VALUE);
    if (length < LONG_VALUE)
        return at;
    memcpy(at, &length, sizeof length);
    return at + sizeof length;
}

/* Adds value number `i` of `count`. The first starts the label afresh. */
static inline void joined_add(Buffer *label, Text value, size_t i, size_t count)
{
    label->length = i == 0 ? 0 : label->length;
    if (i + 1 < count) {
        const char *end =
            joined_put_length(buffer_room(label, MOST_LENGTH_BYTES), (uint32_t)value.length);
        label->length = (size_t)(end - label->bytes);
    }
    buffer_add(label, value);
}

/* An empty label has only empty values. */
static inline Text joined_value(Text label, size_t i, size_t count)
{
    for (size_t k = 0; k + 1 < count && label.length > 0; k++) {
        uint32_t length = (uint8_t)label.bytes[0];
        label = text_after(label, 1);
        if (length == LONG_VALUE) {
            memcpy(&length, label.bytes, sizeof length);
            label = text_after(label, sizeof length);
        }
        if (k == i)
            return text_up_to(label, length);
        label = text_after(label, length);
    }
    return label;
}

#endif
