#include "input/block_counts.h"

void block_counts_start(BlockCounts *counts, bool one_block)
{
    *counts = (BlockCounts){.one_block = one_block};
    pthread_mutex_init(&counts->lock, NULL);
}

void block_counts_free(BlockCounts *counts)
{
    pthread_mutex_destroy(&counts->lock);
    list_free(&counts->tallies);
    for (size_t kind = 0; kind < FINDING_KINDS; kind++)
        buffer_free(&counts->rows[kind]);
}

void block_counts_close_block(BlockCounts *counts, uint64_t block, Tally tally)
{
    pthread_mutex_lock(&counts->lock);
    while (counts->tallies.count <= block)
        list_add(&counts->tallies, (Tally){.rows = UINT64_MAX});
    counts->tallies.at[block] = tally;

    for (; counts->settled < counts->tallies.count &&
           counts->tallies.at[counts->settled].rows != UINT64_MAX;
         counts->settled++) {
        const Tally before = block_counts_before(counts, counts->settled);
        Tally *own = &counts->tallies.at[counts->settled];
        *own = (Tally){before.rows + own->rows,
                       before.lines + own->lines,
                       before.skipped + own->skipped,
                       before.damaged + own->damaged,
                       before.footers + own->footers,
                       own->rows > 0 ? own->ends_in_total : before.ends_in_total,
                       before.has_broken_rows || own->has_broken_rows,
                       before.absent + own->absent};
    }
    pthread_mutex_unlock(&counts->lock);
}

static bool is_earlier(const Finding *a, const Finding *b)
{
    return !b->noted || a->block < b->block || (a->block == b->block && a->lines < b->lines);
}

void block_counts_note(BlockCounts *counts, FindingKind kind, const Finding *finding)
{
    pthread_mutex_lock(&counts->lock);
    if (is_earlier(finding, &counts->earliest[kind])) {
        counts->rows[kind].length = 0;
        buffer_add(&counts->rows[kind], finding->row);
        counts->earliest[kind] = *finding;
        counts->earliest[kind].row = buffer_text(&counts->rows[kind]);
    }
    pthread_mutex_unlock(&counts->lock);
}

static bool footers_are_last(const BlockCounts *counts)
{
    const Tally total = block_counts_before(counts, counts->settled);
    return total.footers > 0 && !counts->earliest[FINDING_FAULT].noted &&
           block_counts_rows_before(counts, &counts->earliest[FINDING_FOOTER]) + total.footers ==
               total.rows;
}

Tally block_counts_total(const BlockCounts *counts)
{
    Tally total = block_counts_before(counts, counts->settled);
    if (footers_are_last(counts)) {
        total.rows -= total.footers;
        total.damaged -= total.skipped > 0 ? total.footers : 0;
        total.skipped -= total.skipped > 0 ? total.footers : 0;
    }
    return total;
}

static const Finding *first_fault(const BlockCounts *counts, bool may_be_at_end)
{
    const Finding *fault = &counts->earliest[FINDING_FAULT];
    const Finding *point = &counts->earliest[FINDING_POINT];
    const Finding *comma = &counts->earliest[FINDING_COMMA];
    const Finding *footer = &counts->earliest[FINDING_FOOTER];
    const Finding *clash = is_earlier(point, comma) ? comma : point;
    if (point->noted && comma->noted && is_earlier(clash, fault))
        fault = clash;
    if (footer->noted && !counts->earliest[FINDING_SKIPPED].noted && is_earlier(footer, fault) &&
        !(may_be_at_end && footers_are_last(counts)))
        fault = footer;
    return fault->noted ? fault : NULL;
}

const Finding *block_counts_first_fault(const BlockCounts *counts)
{
    return first_fault(counts, true);
}

/* A footer is either a fault, or has no row after it. */
BlockPlace block_counts_place(BlockCounts *counts, uint64_t block)
{
    pthread_mutex_lock(&counts->lock);
    const Finding *fault = first_fault(counts, false);
    const BlockPlace place = {block_counts_before(counts, block).rows,
                              fault ? first_row_id(fault->block) + fault->rows : UINT64_MAX};
    pthread_mutex_unlock(&counts->lock);
    return place;
}
