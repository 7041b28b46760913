/* The SIMD parser's second pass: where each line's wanted fields are. */
#ifndef CHULL_INPUT_SIMD_FIELDS_H
#define CHULL_INPUT_SIMD_FIELDS_H

#include "input/simd/edges.h"

/* One line's part of the edges, if every line so far has `width` fields. */
typedef struct {
    const uint32_t *edges;
    uint32_t last_end;
} BlockOutline;

HOT uint32_t field_start(BlockOutline line, size_t column, bool blanks)
{
    return blanks ? line.edges[2 * column] : line.edges[column] + 1;
}

HOT uint32_t field_end(BlockOutline line, size_t column, bool blanks)
{
    const uint32_t end = line.edges[blanks ? 2 * column + 1 : column + 1];
    return blanks || end < line.last_end ? end : line.last_end;
}

HOT BlockOutline outline_of(const Batch *batch, size_t line, size_t width, bool blanks)
{
    /* An ordinary line is not empty, so the byte before its break is its own. */
    const uint32_t end = batch->breaks[line + 1];
    return (BlockOutline){batch->edges + line * width * (blanks ? 2 : 1),
                          blanks ? end : end - (batch->text[end - 1] == '\r')};
}

HOT void pick_fields(Batch *batch, const size_t *restrict columns, size_t axes, size_t width,
                     bool blanks)
{
    const size_t stride = width * (blanks ? 2 : 1);
    const size_t count = size_min(batch->count, (batch->edge_count - !blanks) / stride);
    size_t i = 0;
    for (; i < count; i++) {
        const uint32_t *next = batch->edges + (i + 1) * stride;
        const uint32_t end = batch->breaks[i + 1];
        if (blanks ? next[-1] > end || next[0] <= end : next[0] != end)
            break;
        const BlockOutline line = outline_of(batch, i, width, blanks);
        for (size_t axis = 0; axis < axes; axis++) {
            batch->numbers.starts[axes * i + axis] = field_start(line, columns[axis], blanks);
            batch->numbers.ends[axes * i + axis] = field_end(line, columns[axis], blanks);
        }
    }
    batch->count = i;
}

/* pick_fields as vector code, for lines that are just their coordinates in order. It gives up if a
 * line has more or fewer. A CR is left in its number, whose validation finds it. */
HOT bool take_every_field(Batch *batch, size_t axes)
{
    const size_t count = size_min(batch->count, (batch->edge_count - 1) / axes);
    uint32_t differences = 0;
    for (size_t i = 1; i <= count; i++)
        differences |= batch->edges[i * axes] ^ batch->breaks[i];
    if (differences)
        return false;
    for (size_t k = 0; k < axes * count; k++) {
        batch->numbers.starts[k] = batch->edges[k] + 1;
        batch->numbers.ends[k] = batch->edges[k + 1];
    }
    batch->count = count;
    return true;
}

HOT void pick_coordinates(Batch *batch, const SimdParser *parser, size_t axes, Spacing spacing)
{
    if (spacing != BARE || parser->needs_picking || !take_every_field(batch, axes))
        pick_fields(batch, parser->layout->columns.at, axes, parser->width, spacing == SPACED);
}

HOT void pick_labels(Batch *batch, size_t label, size_t column, size_t width, bool blanks)
{
    for (size_t i = 0; i < batch->count; i++) {
        const BlockOutline line = outline_of(batch, i, width, blanks);
        batch->label_starts[label][i] = field_start(line, column, blanks);
        batch->label_ends[label][i] = field_end(line, column, blanks);
    }
}

HOT bool is_quoted(const char *text, uint32_t start, uint32_t end)
{
    return (end - start >= 2) & (text[start] == '"') & (text[end - (end > 0)] == '"');
}

HOT void strip_quotes(const char *text, Numbers *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const bool quoted = is_quoted(text, numbers->starts[i], numbers->ends[i]);
        numbers->starts[i] += quoted;
        numbers->ends[i] -= quoted;
    }
}

HOT void stop_at_comment(Batch *batch, const Layout *layout)
{
    for (size_t i = 0; i < batch->count; i++) {
        const char *start = batch->text + (uint32_t)(batch->breaks[i] + 1);
        while (is_blank(*start))
            start++;
        if (is_comment_mark(layout->dialect.comments, *start))
            batch->count = i;
    }
}

/* For lines with more fields than the table: those must be empty. */
HOT void check_spare_fields(Batch *batch, const Layout *layout, size_t width, bool blanks)
{
    for (size_t i = 0; i < batch->count; i++) {
        const BlockOutline line = outline_of(batch, i, width, blanks);
        if (blanks ||
            field_end(line, layout->width - 1, false) + width - layout->width != line.last_end)
            batch->count = i;
    }
}

HOT void find_fields(Batch *batch, size_t size, size_t wanted, const SimdParser *parser,
                     Spacing spacing)
{
    const Layout *layout = parser->layout;
    const Columns *columns = &layout->columns;
    const size_t width = parser->width;
    const bool blanks = spacing == SPACED;
    find_edges(batch, size_min(size, BATCH_BYTES), wanted, layout, spacing);
    if (columns->count == 2)
        pick_coordinates(batch, parser, 2, spacing);
    else if (columns->count == 3)
        pick_coordinates(batch, parser, 3, spacing);
    else
        pick_coordinates(batch, parser, columns->count, spacing);
    if (!layout_fits(layout, width, width))
        check_spare_fields(batch, layout, width, blanks);
    if (batch->has_comment_marks)
        stop_at_comment(batch, layout);
    for (size_t label = 0; label < columns->groups.count; label++)
        pick_labels(batch, label, columns->groups.at[label], width, blanks);
    if (parser->quoted_numbers)
        strip_quotes(batch->text, &batch->numbers, columns->count * batch->count);
}

#endif
