/* The lines that the SIMD parser has in hand. Each pass fills some arrays for the next, and may cut
 * `count` short at an unusual line. Places are offsets from `text`. */
#ifndef CHULL_INPUT_SIMD_BATCH_H
#define CHULL_INPUT_SIMD_BATCH_H

#include "input/joined_label.h"
#include "input/simd/lanes.h"

enum {
    BATCH_BYTES = 1 << 13,
    BATCH_NUMBERS = 3 * ROW_BATCH, /* points of more axes come in fewer lines */
    LIST_SLACK = 2 * CHUNK,
};

/* Where the coordinates are, line after line, and the sides of an interval around each. */
typedef struct {
    uint32_t starts[BATCH_NUMBERS], ends[BATCH_NUMBERS];
    double near[BATCH_NUMBERS], minus_far[BATCH_NUMBERS];
} Numbers;

typedef struct {
    const char *text;
    size_t count;

    /* Line i follows breaks[i] and ends at breaks[i + 1]; breaks[0] is -1. */
    uint32_t breaks[ROW_BATCH + LIST_SLACK];
    /* Among blanks, each field's start and end. Otherwise -1, and then each separator and break. */
    uint32_t edges[BATCH_BYTES + LIST_SLACK];
    size_t edge_count;
    bool has_comment_marks, has_doubled_quotes;

    uint32_t label_starts[MOST_LABELS][ROW_BATCH], label_ends[MOST_LABELS][ROW_BATCH];
    Numbers numbers;
} Batch;

HOT Text batch_text(const Batch *batch, uint32_t start, uint32_t end)
{
    return (Text){batch->text + start, end - start};
}

/* Without its line end. */
HOT Text batch_line(const Batch *batch, size_t line)
{
    Text text = batch_text(batch, batch->breaks[line] + 1, batch->breaks[line + 1]);
    text.length -= text.length > 0 && text_end(text)[-1] == '\r';
    return text;
}

#endif
