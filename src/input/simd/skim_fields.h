/* The skimmer's first passes: where the lines are, and where their wanted fields are. */
#ifndef CHULL_INPUT_SIMD_SKIM_FIELDS_H
#define CHULL_INPUT_SIMD_SKIM_FIELDS_H

#include "input/simd/batch.h"

/* Bytes that need a closer look: quotes, comment marks, and line ends of another kind. */
HOT uint64_t match_oddities(const char *bytes, const Layout *layout, char comment)
{
    const uint64_t feeds = layout->terminator == '\r' ? match_byte(bytes, '\n') : 0;
    uint64_t returns = layout->terminator == '\n' ? match_byte(bytes, '\r') : 0;
    if (returns)
        returns &= ~match_byte(bytes + 1, '\n');
    return feeds | returns | match_byte(bytes, '"') | match_byte(bytes, comment);
}

HOT char comment_or_quote(const Layout *layout)
{
    return (char)(layout->dialect.comment == NO_COMMENT ? '"' : layout->dialect.comment);
}

/* Lists the breaks and edges of up to `wanted` lines, from the first `size` bytes. */
HOT void find_edges(Batch *batch, size_t size, size_t wanted, const Layout layout, bool blanks)
{
    const char *const text = batch->text;
    const char comment = comment_or_quote(&layout);
    uint32_t *line = batch->breaks;
    uint32_t *edge = batch->edges;
    uint64_t after_field = 0;
    uint64_t oddities = 0;
    *line++ = UINT32_MAX;
    if (!blanks)
        *edge++ = UINT32_MAX;
    for (uint32_t base = 0; base < size && line <= batch->breaks + wanted; base += CHUNK) {
        const char *bytes = text + base;
        const uint64_t breaks = match_byte(bytes, layout.terminator);
        uint64_t edges = breaks | match_byte(bytes, layout.dialect.separator);
        if (blanks) {
            const uint64_t in_field = ~(edges | match_byte(bytes, '\t') | match_byte(bytes, '\r'));
            edges = in_field ^ (in_field << 1 | after_field);
            after_field = in_field >> 63;
        }
        oddities |= match_oddities(bytes, &layout, comment);
        line = list_bits(breaks, base, line);
        edge = list_bits(edges, base, edge);
    }
    while (line > batch->breaks + 1 && line[-1] >= size)
        line--;
    batch->count = size_min((size_t)(line - batch->breaks) - 1, wanted);
    batch->edge_count = (size_t)(edge - batch->edges);
    batch->has_oddities = oddities != 0;
    *edge = UINT32_MAX;
}

/* One line's part of the edges, if every line so far has `width` fields. */
typedef struct {
    const uint32_t *edges;
    uint32_t last_end;
} Outline;

HOT uint32_t field_start(Outline line, size_t column, bool blanks)
{
    return blanks ? line.edges[2 * column] : line.edges[column] + 1;
}

HOT uint32_t field_end(Outline line, size_t column, bool blanks)
{
    const uint32_t end = line.edges[blanks ? 2 * column + 1 : column + 1];
    return blanks || end < line.last_end ? end : line.last_end;
}

HOT Outline outline_of(const Batch *batch, size_t line, size_t width, bool blanks)
{
    /* An ordinary line is not empty, so the byte before its break is its own. */
    const uint32_t end = batch->breaks[line + 1];
    return (Outline){batch->edges + line * width * (blanks ? 2 : 1),
                     blanks ? end : end - (batch->text[end - 1] == '\r')};
}

HOT void pick_fields(Batch *batch, const Columns columns, size_t width, bool blanks)
{
    const size_t stride = width * (blanks ? 2 : 1);
    const size_t count = size_min(batch->count, (batch->edge_count - !blanks) / stride);
    size_t i = 0;
    for (; i < count; i++) {
        const uint32_t *next = batch->edges + (i + 1) * stride;
        const uint32_t end = batch->breaks[i + 1];
        if (blanks ? next[-1] > end || next[0] <= end : next[0] != end)
            break;
        const Outline line = outline_of(batch, i, width, blanks);
        batch->starts[2 * i] = field_start(line, columns.x, blanks);
        batch->ends[2 * i] = field_end(line, columns.x, blanks);
        batch->starts[2 * i + 1] = field_start(line, columns.y, blanks);
        batch->ends[2 * i + 1] = field_end(line, columns.y, blanks);
        if (columns.group != NO_COLUMN) {
            batch->label_starts[i] = field_start(line, columns.group, blanks);
            batch->label_ends[i] = field_end(line, columns.group, blanks);
        }
    }
    batch->count = i;
}

HOT bool is_quoted(const char *text, uint32_t start, uint32_t end)
{
    return end - start >= 2 && text[start] == '"' && text[end - 1] == '"';
}

HOT void strip_quotes(const char *text, uint32_t *start, uint32_t *end)
{
    const bool quoted = is_quoted(text, *start, *end);
    *start += quoted;
    *end -= quoted;
}

/* A line is still ordinary if it is no comment and its only oddities enclose whole fields. */
HOT bool has_only_field_quotes(const Batch *batch, size_t i, const Layout *layout, size_t width,
                               bool blanks)
{
    const Text text = batch_line(batch, i);
    const char comment = (char)(blanks ? comment_or_quote(layout) : '"');
    size_t oddities = 0;
    for (size_t at = 0; at < text.length; at += CHUNK) {
        const size_t left = text.length - at;
        uint64_t bits = match_oddities(text.bytes + at, layout, comment);
        for (bits &= left < CHUNK ? (UINT64_C(1) << left) - 1 : UINT64_MAX; bits; bits &= bits - 1)
            oddities++;
    }
    /* A CR before a CRLF is not followed by a line feed, so it is among the oddities. */
    const Outline line = outline_of(batch, i, width, blanks);
    for (size_t column = 0; column < width; column++)
        oddities -= is_quoted(batch->text, field_start(line, column, blanks),
                              field_end(line, column, blanks))
                        ? 2
                        : 0;
    return oddities == 0 && text_trimmed(text).bytes[0] != layout->dialect.comment;
}

HOT void settle_oddities(Batch *batch, const Layout *layout, size_t width, bool blanks)
{
    size_t i = 0;
    for (; i < batch->count && has_only_field_quotes(batch, i, layout, width, blanks); i++) {
        strip_quotes(batch->text, &batch->starts[2 * i], &batch->ends[2 * i]);
        strip_quotes(batch->text, &batch->starts[2 * i + 1], &batch->ends[2 * i + 1]);
        if (layout->columns.group != NO_COLUMN)
            strip_quotes(batch->text, &batch->label_starts[i], &batch->label_ends[i]);
    }
    batch->count = i;
}

/* For lines with more fields than the table: those must be empty. */
HOT void check_spare_fields(Batch *batch, const Layout *layout, size_t width, bool blanks)
{
    for (size_t i = 0; i < batch->count; i++) {
        const Outline line = outline_of(batch, i, width, blanks);
        if (blanks ||
            field_end(line, layout->width - 1, false) + width - layout->width != line.last_end)
            batch->count = i;
    }
}

HOT void find_fields(Batch *batch, size_t size, size_t wanted, const Skimmer *skimmer, bool blanks)
{
    const Layout *layout = skimmer->layout;
    const size_t width = skimmer->width;
    find_edges(batch, size_min(size, BATCH_BYTES), wanted, *layout, blanks);
    pick_fields(batch, layout->columns, width, blanks);
    if (!layout_fits(layout, width, width))
        check_spare_fields(batch, layout, width, blanks);
    if (batch->has_oddities)
        settle_oddities(batch, layout, width, blanks);
}

#endif
