/* Radix sorts by whole-numbered keys. They are stable, and take O(n). */
#ifndef CHULL_GEOM_KEYED_H
#define CHULL_GEOM_KEYED_H

#include "geom/cloud.h"

typedef struct {
    uint64_t key, item;
} Keyed;

typedef LIST_OF(Keyed) KeyedList;

void sort_keyed(Keyed *entries, size_t count);

/* Sorts the records from position `first` on. */
void sort_records_by_index(Cloud *points, size_t first);

static inline void counts_to_starts(size_t *counts, size_t bins)
{
    for (size_t bin = 0, start = 0; bin < bins; bin++) {
        const size_t count = counts[bin];
        counts[bin] = start;
        start += count;
    }
}

#endif
