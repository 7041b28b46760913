/* The fast paths, written once and compiled once for each instruction set.
 *
 * A batch of lines goes through short passes, most of which treat many fields with each
 * instruction. Taking one row at a time through all the steps costs three times the instructions.
 */
#ifndef CHULL_INPUT_SIMD_SKIM_BODY_H
#define CHULL_INPUT_SIMD_SKIM_BODY_H

#include "input/simd/skim_fields.h"
#include "input/simd/skim_numbers.h"

/* Gives the positions of the boxes that a sieve with boxes does not hold. */
HOT size_t sift_sides(const Sieve sieve, const double *near, const double *minus_far, size_t count,
                      uint8_t *passed)
{
    int32_t slots[ROW_BATCH];
    for (size_t i = 0; i < count; i++)
        slots[i] = sieve_slot(&sieve, near[2 * i]);
    size_t left = 0;
    for (size_t i = 0; i < count; i++) {
        const double *at = &near[2 * i];
        const double negated[] = {-at[0], -at[1]};
        if (!sides_within(at, minus_far ? &minus_far[2 * i] : negated, &sieve.boxes[slots[i]]))
            passed[left++] = (uint8_t)i;
    }
    return left;
}

static size_t sift(const Sieve *sieve, const double *pairs, size_t count, uint8_t *passed)
{
    return sift_sides(*sieve, pairs, NULL, count, passed);
}

HOT Text label_of(const Batch *batch, size_t i)
{
    const Text text = batch_text(batch, batch->label_starts[i], batch->label_ends[i]);
    return text.bytes > batch->text && text.bytes[-1] == '"' ? text : text_trimmed(text);
}

APART size_t give_rows(const Batch *batch, const Skimmer *skimmer, const Sieve *sieve,
                       uint64_t ticket, Row *rows)
{
    const bool grouped = skimmer->layout->columns.group != NO_COLUMN;
    const char mark = (char)(skimmer->mark == EITHER_MARK ? '.' : skimmer->mark);
    const bool sifted = sieve->boxes;
    uint8_t passed[ROW_BATCH];
    const size_t count =
        sifted ? sift_sides(*sieve, batch->near, batch->minus_far, batch->count, passed)
               : batch->count;
    for (size_t k = 0; k < count; k++) {
        const size_t i = sifted ? passed[k] : k;
        const size_t x = 2 * i;
        const size_t y = x + 1;
        rows[k] = (Row){{batch->near[x], batch->near[y], batch->minus_far[x], batch->minus_far[y]},
                        batch_text(batch, batch->starts[x], batch->ends[x]),
                        batch_text(batch, batch->starts[y], batch->ends[y]),
                        grouped ? label_of(batch, i) : (Text){"", 0},
                        batch_line(batch, i),
                        ticket + i,
                        mark};
    }
    return count;
}

APART void find_fields_by_layout(Batch *batch, size_t size, size_t wanted, const Skimmer *skimmer)
{
    if (skimmer->layout->dialect.separator == BLANKS)
        find_fields(batch, size, wanted, skimmer, true);
    else
        find_fields(batch, size, wanted, skimmer, false);
}

static size_t skim(Skimmer *skimmer, Scan *scan, const Sieve *sieve, Row *rows)
{
    Batch batch;
    Glimpses glimpses;
    batch.text = scan->at;
    find_fields_by_layout(&batch, (size_t)(scan->end - scan->at),
                          size_min(2 * skimmer->run + 1, ROW_BATCH), skimmer);
    /* While the mark is undecided, a digit stands in for it: that matches no non-digit. */
    validate_numbers(&batch, &glimpses, (char)(skimmer->mark == EITHER_MARK ? '0' : skimmer->mark));
    box_numbers(&batch, &glimpses);
    const size_t given = give_rows(&batch, skimmer, sieve, scan->ticket, rows);
    scan->at += batch.breaks[batch.count] + 1;
    /* Where lines end in CR, the last may have been the first half of a CRLF. */
    if (batch.count > 0)
        scan->at = past_line_end(scan->at - 1, scan->end);
    scan->ticket += batch.count;
    scan->lines += batch.count;
    skimmer->run = batch.count;
    return given;
}

#endif
