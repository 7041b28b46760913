/* The fast paths, written once and compiled once for each instruction set.
 *
 * A batch of lines goes through short passes, most of which treat many fields with each
 * instruction. Taking one row at a time through all the steps costs three times the instructions.
 */
#ifndef CHULL_INPUT_SIMD_PARSER_BODY_H
#define CHULL_INPUT_SIMD_PARSER_BODY_H

#include "input/simd/fields.h"
#include "input/simd/numbers.h"

/* Gives the positions of the boxes that a filter with boxes does not hold. */
HOT size_t filter_sides(const StripFilter filter, const double *near, const double *minus_far,
                        size_t count, uint8_t *passed)
{
    int32_t slots[ROW_BATCH];
    for (size_t i = 0; i < count; i++)
        slots[i] = strip_filter_slot(&filter, near[2 * i]);
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        const double *at = &near[2 * i];
        const double negated[] = {-at[0], -at[1]};
        if (!sides_within(at, minus_far ? &minus_far[2 * i] : negated, &filter.boxes[slots[i]]))
            passed[left++] = (uint8_t)i;
    }
    return left;
}

HOT bool has_filter(const RowSink *sink)
{
    return sink->filter && sink->filter->boxes;
}

HOT size_t pass_all(size_t count, uint8_t *passed)
{
    for (size_t i = 0; i < count; i++)
        passed[i] = (uint8_t)i;
    return count;
}

HOT bool has_solid_filter(const RowSink *sink)
{
    return sink->solid_filter && sink->solid_filter->extents;
}

HOT Pair pair_of(const Interval *interval)
{
    return (Pair){interval->near, interval->minus_far};
}

/* grid_filter_boxes_hold in two passes, of which the first becomes vector code. */
APART size_t filter_solid(const GridFilter filter, const Batch *batch, uint8_t *passed)
{
    const Numbers *pairs = &batch->pairs;
    const Numbers *heights = &batch->heights;
    const size_t count = batch->count;
    int32_t rows[ROW_BATCH];
    int32_t columns[ROW_BATCH];
    for (size_t i = 0; i < count; i++) {
        rows[i] = grid_filter_slot(&filter, 0, pairs->near[2 * i]);
        columns[i] = grid_filter_slot(&filter, 1, pairs->near[2 * i + 1]);
    }
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        const Interval *column = filter.extents + columns[i];
        const PairTest holds = ((Pair){pairs->near[2 * i], pairs->minus_far[2 * i]} >
                                pair_of(&filter.extents[rows[i]])) &
                               ((Pair){pairs->near[2 * i + 1], pairs->minus_far[2 * i + 1]} >
                                pair_of(column + filter.side)) &
                               ((Pair){heights->near[i], heights->minus_far[i]} >
                                pair_of(column + (2 + (size_t)rows[i]) * filter.side));
        if (!(holds[0] & holds[1]))
            passed[left++] = (uint8_t)i;
    }
    return left;
}

HOT size_t filter_batch(const Batch *batch, const RowSink *sink, uint8_t *passed)
{
    if (has_filter(sink))
        return filter_sides(*sink->filter, batch->pairs.near, batch->pairs.minus_far, batch->count,
                            passed);
    return has_solid_filter(sink) ? filter_solid(*sink->solid_filter, batch, passed)
                                  : pass_all(batch->count, passed);
}

static size_t filter_points(const RowSink *sink, const double *points, size_t count,
                            uint8_t *passed)
{
    if (has_filter(sink))
        return filter_sides(*sink->filter, points, NULL, count, passed);
    if (!has_solid_filter(sink))
        return pass_all(count, passed);
    size_t left = 0;
    for (const double *at = points; at < points + 3 * count; at += 3) {
        passed[left] = (uint8_t)((at - points) / 3);
        left += !grid_filter_boxes_hold(sink->solid_filter, at,
                                        (const double[]){-at[0], -at[1], -at[2]});
    }
    return left;
}

HOT Text label_of(const Batch *batch, size_t i, Buffer *scratch)
{
    const Text text = text_trimmed(batch_text(batch, batch->label_starts[i], batch->label_ends[i]));
    if (text.length < 2 || text.bytes[0] != '"' || text_end(text)[-1] != '"')
        return text;
    const Field field = {{text.bytes + 1, text.length - 2}, true};
    if (!batch->has_doubled_quotes || !text_has(field.text, '"'))
        return field.text;
    /* The scratch has room for the whole batch, so earlier labels stay where they are. */
    Buffer room = {scratch->bytes + batch->label_starts[i], 0, text.length};
    return field_value(&field, &room);
}

APART size_t give_rows(const Batch *batch, SimdParser *parser, const RowSink *sink, uint64_t row_id,
                       Row *rows)
{
    const Columns *columns = &parser->layout->columns;
    const Numbers *pairs = &batch->pairs;
    const char mark = (char)(parser->mark == EITHER_MARK ? '.' : parser->mark);
    uint8_t passed[ROW_BATCH];
    const size_t count = filter_batch(batch, sink, passed);
    const bool grouped = columns->group != NO_COLUMN;
    if (grouped && batch->has_doubled_quotes)
        buffer_room(&parser->labels, BATCH_BYTES);
    for (size_t k = 0; k < count; k++) {
        const size_t i = passed[k];
        const size_t x = 2 * i;
        const size_t y = x + 1;
        Row *row = &rows[k];
        row->box = (Box){pairs->near[x], pairs->near[y], pairs->minus_far[x], pairs->minus_far[y]};
        row->x = batch_text(batch, pairs->starts[x], pairs->ends[x]);
        row->y = batch_text(batch, pairs->starts[y], pairs->ends[y]);
        row->label = grouped ? label_of(batch, i, &parser->labels) : (Text){"", 0};
        row->text = batch_line(batch, i);
        row->row_id = row_id + i;
        row->mark = mark;
    }
    for (size_t k = 0; columns->count == 3 && k < count; k++) {
        const size_t i = passed[k];
        rows[k].floor = batch->heights.near[i];
        rows[k].minus_ceiling = batch->heights.minus_far[i];
        rows[k].z = batch_text(batch, batch->heights.starts[i], batch->heights.ends[i]);
    }
    return count;
}

APART void find_fields_by_layout(Batch *batch, size_t size, size_t wanted, const SimdParser *parser)
{
    if (!parser->has_extras)
        find_fields(batch, size, wanted, parser, BARE);
    else if (parser->layout->dialect.separator == BLANKS)
        find_fields(batch, size, wanted, parser, SPACED);
    else
        find_fields(batch, size, wanted, parser, SEPARATED);
}

/* How many pairs there are before the first that is not well within the range of degrees. */
APART size_t count_on_globe(const Numbers *pairs, size_t count)
{
    static const Box range = {-MOST_LONGITUDE, -MOST_LATITUDE, -MOST_LONGITUDE, -MOST_LATITUDE};
    size_t i = 0;
    while (i < count && sides_within(&pairs->near[2 * i], &pairs->minus_far[2 * i], &range))
        i++;
    return i;
}

static size_t parse_rows(SimdParser *parser, Scan *scan, size_t size, const RowSink *sink,
                         Row *rows)
{
    Batch batch;
    Shapes shapes;
    batch.text = scan->at;
    find_fields_by_layout(&batch, size, size_min(2 * parser->run + 1, ROW_BATCH), parser);
    /* While the mark is undecided, a digit stands in for it: that matches no non-digit. */
    const char mark = (char)(parser->mark == EITHER_MARK ? '0' : parser->mark);
    if (parser->layout->columns.count == 3) {
        batch.count = validate_numbers(batch.text, &batch.heights, batch.count, &shapes, mark);
        box_numbers(batch.text, &batch.heights, batch.count, &shapes);
    }
    batch.count = validate_numbers(batch.text, &batch.pairs, 2 * batch.count, &shapes, mark) / 2;
    box_numbers(batch.text, &batch.pairs, 2 * batch.count, &shapes);
    if (parser->on_globe)
        batch.count = count_on_globe(&batch.pairs, batch.count);
    const size_t given = give_rows(&batch, parser, sink, scan->row_id, rows);
    scan->at += batch.breaks[batch.count] + 1;
    /* Where lines end in CR, the last may have been the first half of a CRLF. */
    if (batch.count > 0)
        scan->at = past_line_end(scan->at - 1, scan->end);
    scan->row_id += batch.count;
    scan->lines += batch.count;
    parser->run = batch.count;
    return given;
}

#endif
