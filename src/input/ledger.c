#include "input/ledger.h"

#include <stdlib.h>

#include "base/memory.h"

void ledger_start(Ledger *ledger, bool one_block)
{
    *ledger = (Ledger){.one_block = one_block};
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
        *own = (Tally){before.rows + own->rows,
                       before.lines + own->lines,
                       before.skipped + own->skipped,
                       before.damaged + own->damaged,
                       before.footers + own->footers,
                       own->rows > 0 ? own->ends_in_total : before.ends_in_total,
                       before.has_broken_rows || own->has_broken_rows};
    }
    pthread_mutex_unlock(&ledger->lock);
}

static bool is_earlier(const Finding *a, const Finding *b)
{
    return !b->noted || a->block < b->block || (a->block == b->block && a->lines < b->lines);
}

void ledger_note(Ledger *ledger, FindingKind kind, const Finding *finding)
{
    pthread_mutex_lock(&ledger->lock);
    if (is_earlier(finding, &ledger->earliest[kind]))
        ledger->earliest[kind] = *finding;
    pthread_mutex_unlock(&ledger->lock);
}

static bool footers_are_last(const Ledger *ledger)
{
    const Tally total = ledger_before(ledger, ledger->settled);
    return total.footers > 0 && !ledger->earliest[FINDING_FAULT].noted &&
           ledger_rows_before(ledger, &ledger->earliest[FINDING_FOOTER]) + total.footers ==
               total.rows;
}

Tally ledger_total(const Ledger *ledger)
{
    Tally total = ledger_before(ledger, ledger->settled);
    if (footers_are_last(ledger)) {
        total.rows -= total.footers;
        total.damaged -= total.skipped > 0 ? total.footers : 0;
        total.skipped -= total.skipped > 0 ? total.footers : 0;
    }
    return total;
}

const Finding *ledger_first_fault(const Ledger *ledger)
{
    const Finding *fault = &ledger->earliest[FINDING_FAULT];
    const Finding *point = &ledger->earliest[FINDING_POINT];
    const Finding *comma = &ledger->earliest[FINDING_COMMA];
    const Finding *footer = &ledger->earliest[FINDING_FOOTER];
    const Finding *clash = is_earlier(point, comma) ? comma : point;
    if (point->noted && comma->noted && is_earlier(clash, fault))
        fault = clash;
    if (footer->noted && !ledger->earliest[FINDING_SKIPPED].noted && is_earlier(footer, fault) &&
        !footers_are_last(ledger))
        fault = footer;
    return fault->noted ? fault : NULL;
}
