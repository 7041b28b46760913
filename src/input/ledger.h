/* Blocks are read out of order, so rows and lines are first counted within their block. The ledger
 * turns those counts into numbers, and keeps the earliest fault. */
#ifndef CHULL_INPUT_LEDGER_H
#define CHULL_INPUT_LEDGER_H

#include <pthread.h>

#include "base/failure.h"

typedef struct {
    uint64_t rows, lines;
    uint64_t skipped, damaged; /* rows passed over, and those of them that were not just missing */
    uint64_t footers;          /* lines that count as rows only if other rows follow */
    bool ends_in_total;
    bool has_broken_rows; /* with a line end inside quotes */
} Tally;

#define NO_LINE UINT64_MAX

/* Something to say of a line, found so many lines and rows into a block, or of the whole block. */
typedef struct {
    bool noted;
    uint64_t block, lines, rows;
    Failure failure;
} Finding;

typedef enum {
    FINDING_FAULT,
    FINDING_POINT, /* as a decimal mark */
    FINDING_COMMA,
    FINDING_FOOTER,
    FINDING_SKIPPED,
    FINDING_DAMAGED,
    FINDING_READABLE, /* skipped, though another option would read it */
    FINDING_GAP,      /* bare separators */
    FINDING_KINDS
} FindingKind;

typedef struct {
    pthread_mutex_t lock;
    Tally *tallies; /* below `settled`, running totals; above, a block's own or UINT64_MAX rows */
    size_t settled, count, capacity;
    bool one_block; /* of any size, so that tickets are row numbers */
    Finding earliest[FINDING_KINDS];
} Ledger;

/* A ticket is a block's number and a row's place in it. */
static inline uint64_t first_ticket(uint64_t block)
{
    return block << 24;
}

void ledger_start(Ledger *ledger, bool one_block);
void ledger_free(Ledger *ledger);

void ledger_close_block(Ledger *ledger, uint64_t block, Tally tally);
void ledger_note(Ledger *ledger, FindingKind kind, const Finding *finding);

/* The rest may be called only while no other thread reads. */

/* The totals of the blocks before this one, which must all be closed. */
static inline Tally ledger_before(const Ledger *ledger, uint64_t block)
{
    return block == 0 ? (Tally){0} : ledger->tallies[block - 1];
}

/* Of the whole input, without the footers at its end. */
Tally ledger_total(const Ledger *ledger);

static inline uint64_t ledger_rows_before(const Ledger *ledger, const Finding *finding)
{
    return ledger_before(ledger, finding->block).rows + finding->rows;
}

/* From 0. */
static inline uint64_t ledger_row_number(const Ledger *ledger, uint64_t ticket)
{
    if (ledger->one_block)
        return ticket;
    return ledger_before(ledger, ticket / first_ticket(1)).rows + ticket % first_ticket(1);
}

/* The first fault, or NULL. Where both decimal marks were met, the later one is a fault. So is a
 * footer that is not at the end, unless it was skipped. */
const Finding *ledger_first_fault(const Ledger *ledger);

#endif
