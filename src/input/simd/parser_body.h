/* The fast paths, written once and compiled once for each instruction set.
 *
 * A batch of lines goes through short passes, most of which treat many fields with each
 * instruction. Taking one row at a time through all the steps costs three times the instructions.
 */
#ifndef CHULL_INPUT_SIMD_PARSER_BODY_H
#define CHULL_INPUT_SIMD_PARSER_BODY_H

#include "input/simd/fields.h"
#include "input/simd/filtering.h"
#include "input/simd/matching.h"
#include "input/simd/numbers.h"

enum {
    COPY_STEP = 16
};

static size_t filter_points(const RowSink *sink, const double *points, size_t axes, size_t count,
                            uint8_t *passed)
{
    const size_t left = filter_boxes(sink->filter, points, NULL, axes, count, passed);
    for (size_t i = 0, k = 0; sink->held && i < count; i++) {
        if (k < left && passed[k] == i)
            k++;
        else
            memcpy(sink_add_held(sink), points + i * axes, axes * sizeof *points);
    }
    return left;
}

HOT Text label_of(const Batch *batch, size_t label, size_t i, Buffer *scratch)
{
    const Text text =
        text_trimmed(batch_text(batch, batch->label_starts[label][i], batch->label_ends[label][i]));
    if (text.length < 2 || text.bytes[0] != '"' || text_end(text)[-1] != '"')
        return text;
    const Field field = {{text.bytes + 1, text.length - 2}, .quoted = true};
    if (!batch->has_doubled_quotes || !text_has(field.text, '"'))
        return field.text;
    /* The scratch has room for the whole batch, so earlier labels stay where they are. */
    Buffer room = {scratch->bytes + batch->label_starts[label][i], 0, text.length};
    return field_value(&field, &room);
}

/* It may copy too much, for which the block's padding and the labels' room allow. */
HOT char *copy_value(char *to, Text value)
{
    memcpy(to, value.bytes, COPY_STEP);
    if (value.length > COPY_STEP)
        memcpy(to, value.bytes, value.length);
    return to + value.length;
}

/* The joined labels follow the room in which quotes are made single. */
HOT void give_joined(const Batch *batch, size_t labels, Buffer *scratch, const uint8_t *passed,
                     Row row, Rows *rows)
{
    char *at =
        buffer_room(scratch, 2 * BATCH_BYTES + ROW_BATCH * labels * MOST_LENGTH_BYTES + COPY_STEP) +
        BATCH_BYTES;
    Row *given = rows->at;
    for (const uint8_t *end = passed + rows->count; passed < end; passed++) {
        const size_t i = *passed;
        const char *const start = at;
        for (size_t label = 0; label + 1 < labels; label++) {
            const Text value = label_of(batch, label, i, scratch);
            at = copy_value(joined_put_length(at, (uint32_t)value.length), value);
        }
        at = copy_value(at, label_of(batch, labels - 1, i, scratch));
        *given++ = (Row){text_between(start, at), batch_line(batch, i), row.id + i, row.mark};
    }
}

HOT void give_coordinates(const Batch *batch, const uint8_t *passed, size_t axes, Rows *rows)
{
    const Numbers *numbers = &batch->numbers;
    double *restrict sides = rows->boxes;
    Text *restrict texts = rows->numbers;
    for (size_t k = 0, count = rows->count; k < count; k++, sides += 2 * axes, texts += axes) {
        const size_t first = passed[k] * axes;
        for (size_t axis = 0; axis < axes; axis++) {
            sides[axis] = numbers->near[first + axis];
            sides[axes + axis] = numbers->minus_far[first + axis];
            texts[axis] =
                batch_text(batch, numbers->starts[first + axis], numbers->ends[first + axis]);
        }
    }
}

APART void give_held(const Batch *batch, const RowSink *sink, char mark, const uint8_t *passed,
                     size_t left)
{
    const Numbers *numbers = &batch->numbers;
    const size_t axes = sink->held->axes;
    for (size_t i = 0, k = 0; i < batch->count; i++) {
        if (k < left && passed[k] == i) {
            k++;
            continue;
        }
        double *at = sink_add_held(sink);
        for (size_t n = i * axes; n < (i + 1) * axes; n++)
            *at++ = number_value(batch_text(batch, numbers->starts[n], numbers->ends[n]), mark);
    }
}

/* Fills in all of the rows but `at`, for those of the batch that the sink's filter does not hold.
 */
HOT void give_unheld(const Batch *batch, const RowSink *sink, char mark, uint8_t *passed,
                     Rows *rows)
{
    rows->count = filter_boxes(sink->filter, batch->numbers.near, batch->numbers.minus_far,
                               rows->axes, batch->count, passed);
    if (sink->held)
        give_held(batch, sink, mark, passed, rows->count);
    if (rows->axes == 2)
        give_coordinates(batch, passed, 2, rows);
    else if (rows->axes == 3)
        give_coordinates(batch, passed, 3, rows);
    else
        give_coordinates(batch, passed, rows->axes, rows);
}

HOT char mark_in_use(const SimdParser *parser)
{
    return (char)(parser->mark == EITHER_MARK ? '.' : parser->mark);
}

APART void give_rows(const Batch *batch, SimdParser *parser, const RowSink *sink, uint64_t row_id,
                     Rows *rows)
{
    const char mark = (char)(sink->takes_all ? 0 : mark_in_use(parser));
    uint8_t passed[ROW_BATCH];
    give_unheld(batch, sink, mark, passed, rows);
    const size_t count = rows->count;
    const size_t labels = parser->layout->columns.groups.count;
    if (labels == 2)
        give_joined(batch, 2, &parser->labels, passed, (Row){.id = row_id, mark}, rows);
    else if (labels > 2)
        give_joined(batch, labels, &parser->labels, passed, (Row){.id = row_id, mark}, rows);
    if (labels > 1)
        return;
    const bool grouped = labels > 0;
    if (grouped && batch->has_doubled_quotes)
        buffer_room(&parser->labels, BATCH_BYTES);
    for (size_t k = 0; k < count; k++) {
        const size_t i = passed[k];
        rows->at[k] = (Row){grouped ? label_of(batch, 0, i, &parser->labels) : (Text){"", 0},
                            batch_line(batch, i), row_id + i, mark};
    }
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

/* How many points there are before the first whose x may be this value. */
APART size_t count_present(const Numbers *numbers, size_t axes, size_t count, double missing)
{
    size_t i = 0;
    while (i < count &&
           (numbers->near[axes * i] > missing || numbers->minus_far[axes * i] > -missing))
        i++;
    return i;
}

static void parse_rows(SimdParser *parser, Scan *scan, size_t size, const RowSink *sink, Rows *rows)
{
    Batch batch;
    Shapes shapes;
    batch.text = scan->at;
    const size_t axes = rows->axes;
    const size_t most = size_min(ROW_BATCH, BATCH_NUMBERS / axes);
    find_fields_by_layout(&batch, size, size_min(2 * parser->run + 1, most), parser);
    /* While the mark is undecided, a digit stands in for it: that matches no non-digit. */
    const char mark = (char)(parser->mark == EITHER_MARK ? '0' : parser->mark);
    batch.count =
        validate_numbers(batch.text, &batch.numbers, axes * batch.count, &shapes, mark, true) /
        axes;
    if (sink->takes_all)
        convert_numbers(batch.text, &batch.numbers, axes * batch.count, &shapes,
                        mark_in_use(parser));
    else
        box_numbers(batch.text, &batch.numbers, axes * batch.count, &shapes);
    if (parser->missing)
        batch.count = count_present(&batch.numbers, axes, batch.count, *parser->missing);
    if (parser->on_globe)
        batch.count = count_on_globe(&batch.numbers, batch.count);
    give_rows(&batch, parser, sink, scan->row_id, rows);
    scan->at += batch.breaks[batch.count] + 1;
    /* Where lines end in CR, the last may have been the first half of a CRLF. */
    if (batch.count > 0)
        scan->at = past_line_end(scan->at - 1, scan->end);
    scan->row_id += batch.count;
    scan->lines += batch.count;
    parser->run = batch.count;
}

static size_t parse_records(const Pattern *pattern, RecordRun *run, const ReadOptions *options,
                            const RowSink *sink, uint64_t row_id, Rows *rows)
{
    Text *const text = &run->text;
    const size_t margin = pattern->length + MATCHING_REACH;
    if (text->length <= margin)
        return 0;
    Batch batch;
    Numbers unused;
    Shapes shapes;
    batch.text = text->bytes;
    const size_t axes = rows->axes;
    const size_t points = pattern->points;
    const size_t most =
        size_min(size_min(run->most_records, ROW_BATCH / size_max(points, 1)),
                 BATCH_NUMBERS / size_max(size_max(points * axes, pattern->numbers), 1));
    const size_t wanted = size_min(most * (pattern->length + pattern->length / 8), BATCH_BYTES);
    const size_t limit = size_min(text->length - margin, wanted);
    size_t records =
        match_records(&batch, &unused, pattern, axes, (uint32_t)limit, most, &run->is_broken);
    if (pattern->numbers > 0)
        records =
            validate_numbers(batch.text, &unused, records * pattern->numbers, &shapes, '.', false) /
            pattern->numbers;
    batch.count =
        validate_numbers(batch.text, &batch.numbers, records * points * axes, &shapes, '.', false) /
        axes;
    box_numbers(batch.text, &batch.numbers, axes * batch.count, &shapes);
    if (options->has_missing)
        batch.count = count_present(&batch.numbers, axes, batch.count, options->missing);
    if (options->on_globe)
        batch.count = count_on_globe(&batch.numbers, batch.count);
    records = points > 0 ? batch.count / points : records;
    /* Each record that is taken is then followed by one like it. */
    records -= records > 0;
    while (batch.breaks[records] > run->most_bytes)
        records--;
    batch.count = records * points;
    uint8_t passed[ROW_BATCH];
    give_unheld(&batch, sink, '.', passed, rows);
    for (size_t k = 0; k < rows->count; k++)
        rows->at[k] = (Row){{"", 0}, {"", 0}, row_id + passed[k], '.'};
    *text = text_after(*text, batch.breaks[records]);
    return records;
}

#endif
