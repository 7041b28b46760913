/* Blocks are read out of order, so rows and lines are first counted within their block. Here
 * those counts become numbers in the file, and the earliest fault is kept. */
#ifndef CHULL_INPUT_BLOCK_COUNTS_H
#define CHULL_INPUT_BLOCK_COUNTS_H

#include <pthread.h>

#include "base/buffer.h"
#include "base/failure.h"

typedef struct {
    uint64_t rows, lines;
    uint64_t skipped, damaged; /* rows passed over, and those of them that were not just missing */
    uint64_t footers;          /* lines that count as rows only if other rows follow */
    bool ends_in_total;
    bool has_broken_rows; /* with a line end inside quotes */
    uint64_t absent;      /* rows that --missing passed over */
} Tally;

#define NO_LINE UINT64_MAX

/* Something to say of a line, found so many lines and rows into a block, or of the whole block. */
typedef struct {
    bool noted;
    uint64_t block, lines, rows;
    Failure failure;
    Text row; /* of a table, for the hints; the block counts keep a copy */
} Finding;

typedef enum {
    FINDING_FAULT,
    FINDING_POINT, /* as a decimal mark */
    FINDING_COMMA,
    FINDING_FOOTER,
    FINDING_SKIPPED,
    FINDING_DAMAGED,
    FINDING_MISFIT, /* skipped for its width */
    FINDING_SHIFTED,
    FINDING_DOUBT, /* any other warning, in full */
    FINDING_GAP,   /* bare separators */
    FINDING_KINDS
} FindingKind;

typedef struct {
    pthread_mutex_t lock;
    /* Below `settled`, running totals; above, a block's own or UINT64_MAX rows. */
    LIST_OF(Tally) tallies;
    size_t settled;
    bool one_block; /* of any size, so that row ids are row numbers */
    Finding earliest[FINDING_KINDS];
    Buffer rows[FINDING_KINDS];
} BlockCounts;

/* A row id is a block's number and a row's place in it. */
static inline uint64_t first_row_id(uint64_t block)
{
    return block << 24;
}

void block_counts_start(BlockCounts *counts, bool one_block);
void block_counts_free(BlockCounts *counts);

void block_counts_close_block(BlockCounts *counts, uint64_t block, Tally tally);
void block_counts_note(BlockCounts *counts, FindingKind kind, const Finding *finding);

/* Where a block stands in the input. */
typedef struct {
    uint64_t rows_before;
    uint64_t sound_end; /* the row id of the first fault so far, or UINT64_MAX */
} BlockPlace;

/* The blocks before this one must all be closed. */
BlockPlace block_counts_place(BlockCounts *counts, uint64_t block);

/* The rest may be called only while no other thread reads. */

/* The totals of the blocks before this one, which must all be closed. */
static inline Tally block_counts_before(const BlockCounts *counts, uint64_t block)
{
    return block == 0 ? (Tally){0} : counts->tallies.at[block - 1];
}

/* Of the whole input, without the footers at its end. */
Tally block_counts_total(const BlockCounts *counts);

static inline uint64_t block_counts_rows_before(const BlockCounts *counts, const Finding *finding)
{
    return block_counts_before(counts, finding->block).rows + finding->rows;
}

/* From 0. */
static inline uint64_t block_counts_row_number(const BlockCounts *counts, uint64_t row_id)
{
    if (counts->one_block)
        return row_id;
    return block_counts_before(counts, row_id / first_row_id(1)).rows + row_id % first_row_id(1);
}

/* The first fault, or NULL. Where both decimal marks were met, the later one is a fault. So is a
 * footer that is not at the end, unless it was skipped. */
const Finding *block_counts_first_fault(const BlockCounts *counts);

#endif
