/* Holds what the top of a table says of the number of its rows against them. */

#include <inttypes.h>

#include "input/cells/names.h"
#include "input/cells/number.h"
#include "input/layout/audit.h"

enum {
    FEWEST_COUNTED = 3,
    FEWEST_BEYOND_CHANCE = 50 /* rows, for a match among whole numbers to mean something */
};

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

static void claim(CountRow *counts, double rows, double fewest)
{
    if (rows >= fewest && rows < 0x1p53 && counts->count < MOST_CLAIMS)
        counts->claims[counts->count++] = (uint64_t)rows;
}

/* The count in a line that says nothing but how many points there are, or 0. Any other word might
 * make it a count of something else, as in "smoothing points: 5". */
static uint64_t plain_count(Text line, const Layout *layout)
{
    char letters[32];
    Text words = {letters, 0};
    uint64_t count = 0;
    for (Text rest = line; rest.length > 0;) {
        const char byte = rest.bytes[0];
        if (is_digit(byte)) {
            const bool ends_name = rest.bytes > line.bytes &&
                                   (is_ascii_letter(rest.bytes[-1]) || rest.bytes[-1] == '_');
            if (count > 0 || ends_name || !text_to_count(text_take_digits(&rest), &count) ||
                count == 0)
                return 0;
        } else if (words.length == sizeof letters) {
            return 0;
        } else {
            letters[words.length] = (char)(byte | 0x20);
            words.length += is_ascii_letter(byte) || (uint8_t)byte > 0x7F;
            rest = text_after(rest, 1);
        }
    }
    /* TSPLIB means the count by this word. */
    if (text_equal(words, text_of("dimension")))
        return count > layout->shape.width ? count : 0;
    while (text_take_any(&words, "total number num no nr nb n of data"))
        continue;
    const bool has_noun =
        text_take_any(&words, "points pts pointcount rows rowcount records vertices");
    return has_noun && (words.length == 0 || text_among(words, "total count float double int"))
               ? count
               : 0;
}

/* Comments count too, so this goes through the lines and not the sample's rows. */
static void find_promises(const Sample *sample, const Layout *layout, CountRow *counts)
{
    Text rest = sample->head.text;
    for (uint64_t line = sample->head.line; line < layout->first_row_line; line++) {
        const Text text = text_first_line(rest);
        const uint64_t rows = line == layout->header_line ? 0 : plain_count(text, layout);
        if (rows >= FEWEST_COUNTED && counts->promise_count < MOST_CLAIMS) {
            counts->promises[counts->promise_count++] = rows;
            counts->promise_line = line;
        }
        rest = text_past_line(rest);
    }
}

CountRow audit_count_row(const Sample *sample, const Layout *layout)
{
    CountRow counts = {.stated = layout->count_line > 0 ? layout->count : 0};
    if (layout->columns.count > 1 && layout->count_line == 0)
        find_promises(sample, layout, &counts);
    const size_t first = layout_first_row(layout, sample);
    for (const SampleRow *title = sample->rows; title < sample->rows + first; title++)
        if (title->numbers == 1 &&
            name_has_word(title->span.text, "points npoints count dimension rows records sets"))
            text_to_count(title->fields.at[title->fields.filled - 1].text, &counts.stated);
    const SampleRow *row = sample->rows + first;
    if (first == sample->count || row->fields.filled < 2 || layout->count_line > 0 ||
        layout->axes.kind >= AXES_POSITIONS)
        return counts;
    for (size_t i = 0; i < row->fields.filled; i++)
        if (!row->whole[i] && (i < 2 || row_kind(row, i) != CELL_TEXT))
            return counts;
    const bool stands_out = shape_lacks_fractions(&layout->shape, &row->fields) ||
                            stands_above_numbered_rows(row, sample->count - first);
    const bool differs = stands_out || stands_above_decimals(row, sample->count - first);
    double values[2];
    for (size_t i = 0; i < 2; i++) {
        const Text text = row->fields.at[i].text;
        values[i] = number_value(text, mark_shown(text));
        claim(&counts, values[i],
              differs || (i == 1 && values[0] == 2) ? FEWEST_COUNTED : FEWEST_BEYOND_CHANCE);
    }
    /* The two sides of an aerofoil, or of a grid. */
    if (differs && values[0] > 1 && values[1] > 1) {
        claim(&counts, values[0] + values[1], FEWEST_COUNTED);
        claim(&counts, values[0] * values[1], FEWEST_COUNTED);
    }
    counts.line = counts.count > 0 ? row->line : 0;
    return counts;
}

void audit_count(const CountRow *counts, uint64_t rows, Notices *doubts)
{
    size_t i = 0;
    while (i < counts->count && counts->claims[i] != rows - 1)
        i++;
    if (i < counts->count)
        notices_warn(doubts, counts->line,
                     "this row was read as a point, but seems to count the %" PRIu64 " below it",
                     rows - 1);
}

void audit_promises(const CountRow *counts, uint64_t rows, uint64_t skipped, Notices *doubts)
{
    for (size_t i = 0; i < counts->promise_count; i++)
        if (counts->promises[i] == rows || counts->promises[i] == rows - skipped)
            return;
    if (counts->promise_count > 0)
        notices_warn(doubts, counts->promise_line,
                     "this line counts %" PRIu64 " points, but %" PRIu64 " were read",
                     counts->promises[counts->promise_count - 1], rows - skipped);
}
