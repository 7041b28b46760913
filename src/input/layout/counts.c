#include "input/layout/counts.h"

#include <inttypes.h>

#include "input/cells/number.h"

enum {
    FEWEST_COUNTED = 3,
    FEWEST_BEYOND_CHANCE = 50, /* rows, for a match among whole numbers to mean something */
    FEWEST_AFTER_DIMENSION = 16,
    MOST_DIMENSIONS = 16
};

static bool is_lone_count(const SampleRow *row, uint64_t *count)
{
    return row->fields.count == 1 && text_to_count(row->fields.at[0].text, count);
}

bool counts_take(const Sample *top, const ReadOptions *options, Head *head, CountLine *promise,
                 Failure *failure)
{
    const SampleRow *rows = top->rows;
    uint64_t dimension = 0;
    if (top->count == 0 || !text_to_count(rows[0].fields.at[0].text, &dimension))
        return true;
    const bool two_lines = top->count >= 2 && is_lone_count(&rows[1], promise->claims) &&
                           (rows[0].fields.count == 1 || row_kind(&rows[0], 1) == CELL_TEXT);
    if (two_lines && top->count > 2 && rows[2].fields.count == 1 && rows[2].numbers == 1 &&
        !text_has(rows[2].span.text, ','))
        return true; /* just a column of numbers */
    if (two_lines && dimension != axis_count(options)) {
        if (dimension > MOST_DIMENSIONS || top->count < 3 || rows[2].fields.count != dimension)
            return true; /* a preamble like any other */
        failure_set(failure, rows[0].line, "the points have %" PRIu64 " dimensions, not %zu",
                    dimension, axis_count(options));
        return suggest(failure, dimension == 3 ? ADVISE_SOLID : ADVISE_NOTHING);
    }
    if (two_lines || is_lone_count(&rows[0], promise->claims)) {
        promise->line = rows[two_lines].line;
        promise->count = 1;
        *head = sample_after(top, two_lines);
    }
    return true;
}

/* Whether the rows after the first are numbered from 0 or 1, and the first is not one of them. */
static bool stands_above_numbered_rows(const SampleRow *rows, size_t count)
{
    uint64_t numbers[1 + FEWEST_COUNTED];
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (i == count || !text_to_count(rows[i].fields.at[0].text, &numbers[i]) ||
            (i > 1 && numbers[i] != numbers[i - 1] + 1))
            return false;
    return rows[0].fields.count > 2 && numbers[1] <= 1 && numbers[0] + 1 != numbers[1];
}

static bool has_decimal_mark(const SampleRow *row, size_t column)
{
    return row_kind(row, column) == CELL_NUMBER && (text_has(row->fields.at[column].text, '.') ||
                                                    text_has(row->fields.at[column].text, ','));
}

/* Whether some later row has a fraction, or a decimal mark where the first row has none. */
static bool stands_above_decimals(const SampleRow *rows, size_t count)
{
    for (size_t i = 1; i < count; i++)
        for (size_t column = 0; column < 2; column++)
            if (has_decimal_mark(&rows[i], column) &&
                (!rows[i].whole[column] || !has_decimal_mark(rows, column)))
                return true;
    return false;
}

static void claim(CountLine *counts, double rows, double fewest)
{
    if (rows >= fewest && rows < 0x1p53 && counts->count < MOST_CLAIMS)
        counts->claims[counts->count++] = (uint64_t)rows;
}

CountLine counts_suspect(const Sample *sample, size_t first, const Shape *shape)
{
    CountLine counts = {0};
    const SampleRow *row = sample->rows + first;
    if (first == sample->count || row->fields.filled < 2)
        return counts;
    for (size_t i = 0; i < row->fields.filled; i++)
        if (!row->whole[i] && (i < 2 || row_kind(row, i) != CELL_TEXT))
            return counts;
    const bool stands_out = shape_lacks_fractions(shape, &row->fields) ||
                            stands_above_numbered_rows(row, sample->count - first);
    counts.stands_out = stands_out;
    const bool differs = stands_out || stands_above_decimals(row, sample->count - first);
    double values[2];
    for (size_t i = 0; i < 2; i++) {
        const Text text = row->fields.at[i].text;
        values[i] = number_value(text, mark_shown(text));
        claim(&counts, values[i],
              differs                    ? FEWEST_COUNTED
              : i == 1 && values[0] == 2 ? FEWEST_AFTER_DIMENSION
                                         : FEWEST_BEYOND_CHANCE);
    }
    /* The two sides of an aerofoil, or of a grid. */
    if (differs && values[0] > 1 && values[1] > 1) {
        claim(&counts, values[0] + values[1], FEWEST_COUNTED);
        claim(&counts, values[0] * values[1], FEWEST_COUNTED);
    }
    counts.line = counts.count > 0 ? row->line : 0;
    return counts;
}

bool counts_match(const CountLine *counts, uint64_t rows)
{
    for (size_t i = 0; i < counts->count; i++)
        if (counts->claims[i] == rows)
            return true;
    return false;
}

bool counts_are_plausible(const CountLine *counts, Head head, const Dialect *dialect)
{
    uint64_t rows = 0;
    Fields fields = {0};
    while (counts->stands_out && head.whole && head.text.length > 0) {
        const Span span = split_row(dialect, head.text, &fields);
        size_t data = 0;
        for (size_t i = 0; i < fields.filled; i++)
            data += cell_kind(fields.at[i].text) != CELL_TEXT;
        rows += head.line > counts->line && data >= 2;
        head.line += span.lines;
        head.text = text_between(span.next, text_end(head.text));
    }
    free(fields.at);
    return counts_match(counts, rows);
}
