#include "input/ledger.h"

#include <stdlib.h>

#include "base/memory.h"

void ledger_start(Ledger *ledger)
{
    *ledger = (Ledger){0};
    pthread_mutex_init(&ledger->lock, NULL);
}

void ledger_free(Ledger *ledger)
{
    pthread_mutex_destroy(&ledger->lock);
    free(ledger->tallies);
}

void ledger_close_block(Ledger *ledger, uint64_t block, Tally tally)
{
    pthread_mutex_lock(&ledger->lock);
    ledger->tallies = memory_grow(ledger->tallies, &ledger->capacity, block + 1, sizeof(Tally));
    while (ledger->count <= block)
        ledger->tallies[ledger->count++].rows = UINT64_MAX;
    ledger->tallies[block] = tally;

    for (; ledger->settled < ledger->count && ledger->tallies[ledger->settled].rows != UINT64_MAX;
         ledger->settled++) {
        const Tally before = ledger_before(ledger, ledger->settled);
        Tally *own = &ledger->tallies[ledger->settled];
        *own = (Tally){before.rows + own->rows, before.lines + own->lines,
                       before.skipped + own->skipped,
                       own->rows > 0 ? own->ends_in_total : before.ends_in_total};
    }
    pthread_mutex_unlock(&ledger->lock);
}

static bool is_earlier(const Finding *a, const Finding *b)
{
    return !b->noted || a->block < b->block || (a->block == b->block && a->lines < b->lines);
}

void ledger_note(Ledger *ledger, FindingKind kind, uint64_t block, uint64_t lines,
                 const Failure *failure)
{
    const Finding finding = {true, block, lines, *failure};
    pthread_mutex_lock(&ledger->lock);
    if (is_earlier(&finding, &ledger->earliest[kind]))
        ledger->earliest[kind] = finding;
    pthread_mutex_unlock(&ledger->lock);
}

const Finding *ledger_first_fault(const Ledger *ledger)
{
    const Finding *fault = &ledger->earliest[FINDING_FAULT];
    const Finding *point = &ledger->earliest[FINDING_POINT];
    const Finding *comma = &ledger->earliest[FINDING_COMMA];
    const Finding *clash = is_earlier(point, comma) ? comma : point;
    if (point->noted && comma->noted && is_earlier(clash, fault))
        return clash;
    return fault->noted ? fault : NULL;
}
