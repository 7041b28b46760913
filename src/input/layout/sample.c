#include "input/layout/sample.h"

/* Rows that are very wide, or lie among masses of comments, are judged on fewer than SAMPLE_ROWS.
 */
enum {
    MOST_SAMPLE_BYTES = 2 * ROW_LIMIT,
    MOST_HEAD_BYTES = 4 * ROW_LIMIT
};

static void classify(SampleRow *row)
{
    row->kinds = memory_new(row->fields.count, 1);
    for (size_t i = 0; i < row->fields.count; i++) {
        row->kinds[i] = (uint8_t)cell_kind(row->fields.at[i].text);
        row->data += row_has_data_at(row, i);
        row->numbers += row->kinds[i] == CELL_NUMBER;
    }
}

static bool may_go_on(const Head *head, const Span *span)
{
    return !head->whole && span->next == text_end(head->text) && span->text.length < ROW_LIMIT;
}

void sample_take(Sample *sample, Head head, const Dialect *dialect, size_t most_rows)
{
    *sample = (Sample){head, *dialect, .rows = memory_new(most_rows, sizeof(SampleRow))};
    Fields fields = {0};
    for (size_t bytes = 0; sample->count < most_rows && bytes < MOST_SAMPLE_BYTES;) {
        const Span span = split_row(dialect, head.text, &fields);
        const bool unfinished = may_go_on(&head, &span);
        sample->starved =
            unfinished && (sample->count < 2 || sample->head.text.length < MOST_HEAD_BYTES);
        sample->broken = !unfinished && !span_is_sound(&span, &sample->failure);
        sample->failure.line = head.line;
        if (head.text.length == 0 || unfinished || sample->broken)
            break;
        if (fields.filled > 0) {
            SampleRow *row = &sample->rows[sample->count++];
            *row = (SampleRow){span, head.line, .fields = fields};
            classify(row);
            fields = (Fields){0};
            bytes += span.text.length;
        }
        head.text = text_between(span.next, text_end(head.text));
        head.line += span.lines;
    }
    free(fields.at);
}

void sample_free(Sample *sample)
{
    for (size_t i = 0; i < sample->count; i++) {
        free(sample->rows[i].fields.at);
        free(sample->rows[i].kinds);
    }
    free(sample->rows);
    sample->rows = NULL;
    sample->count = 0;
}

Head sample_after(const Sample *sample, size_t row)
{
    const SampleRow *last = &sample->rows[row];
    return (Head){text_between(last->span.next, text_end(sample->head.text)),
                  last->line + last->span.lines, sample->head.whole};
}
