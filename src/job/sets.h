/* Sets of points by label. Ungrouped input is the one set with an empty label. */
#ifndef CHULL_JOB_SETS_H
#define CHULL_JOB_SETS_H

#include "base/buffer.h"
#include "geom/sieve.h"

typedef struct {
    Buffer label;
    uint64_t population;
    Sieve sieve;
    PointList points; /* all of them, or with filtering those that may yet be listed */
    Buffer row_texts;
    uint64_t first; /* the index of the first row */
    size_t prune_at, spare;
} Set;

typedef struct {
    uint64_t hash;
    size_t number; /* of the set, from 1; 0 in an empty slot */
} Slot;

/* A zeroed Sets is empty. */
typedef struct {
    Set *at;
    size_t count, capacity;
    Slot *slots;
    size_t slot_count;
} Sets;

/* Finds the set, or adds it with `first`. The pointer lasts until the next set is added. */
Set *sets_find(Sets *sets, Text label, uint64_t first);

/* Moves a part's rows to the set, and leaves it zeroed. */
void set_absorb(Set *set, Set *part);

/* Moves everything in `from` to the sets with the same labels. */
void sets_absorb(Sets *sets, Sets *from);

/* Puts the sets in order of first appearance. They can no longer be found by label. */
void sets_order(Sets *sets);

void sets_free(Sets *sets);

#endif
