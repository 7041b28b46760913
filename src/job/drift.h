/* Sorted points and tracks keep moving out of the hull so far, and so past its sieve. But a block
 * of them lies mostly within the hull of its own first and last rows, which then gives it a sieve.
 */
#ifndef CHULL_JOB_DRIFT_H
#define CHULL_JOB_DRIFT_H

#include "job/filter.h"

/* One thread's. Zeroed but for the lookout, it starts with the set's own sieve. */
typedef struct {
    Lookout lookout;
    Pruning local;
    bool in_use;
    uint64_t passed;        /* rows of this block that the sieve let through */
    uint64_t pause, waited; /* in blocks; the pause doubles each time a local sieve fails */
} Drift;

/* Points the sink at the better sieve for the next block, and asks for a preview of the one after
 * if that may help. `rows` is the size of the last block. */
void drift_enter_block(Drift *drift, Filter *filter, const Pruning *own, RowSink *sink,
                       uint64_t rows);

void drift_free(Drift *drift);

static inline void sink_use_sieve(RowSink *sink, const Pruning *pruning)
{
    sink->sieve = &pruning->sieve;
    sink->solid_sieve = &pruning->solid_sieve;
}

#endif
