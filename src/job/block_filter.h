/* Sorted points and tracks keep moving out of the hull so far, and so past its filter. But a block
 * of them lies mostly within the hull of its own first and last rows, which then gives it a filter.
 */
#ifndef CHULL_JOB_BLOCK_FILTER_H
#define CHULL_JOB_BLOCK_FILTER_H

#include "job/pruner.h"

/* One thread's. Zeroed but for the collector, it starts with the set's own filter. */
typedef struct {
    Collector collector;
    Pruning local;
    bool in_use;
    uint64_t passed;        /* rows of this block that the filter let through */
    uint64_t pause, waited; /* in blocks; the pause doubles each time a local filter fails */
} BlockFilter;

/* Points the sink at the better filter for the next block, and asks for a preview of the one after
 * if that may help. `rows` is the size of the last block. */
void block_filter_enter_block(BlockFilter *block_filter, Pruner *pruner, const Pruning *own,
                              RowSink *sink, uint64_t rows);

void block_filter_free(BlockFilter *block_filter);

#endif
