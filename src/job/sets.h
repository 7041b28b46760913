/* Sets of points by label. Ungrouped input is the one set with an empty label. */
#ifndef CHULL_JOB_SETS_H
#define CHULL_JOB_SETS_H

#include "base/buffer.h"
#include "base/hash_table.h"
#include "geom/cloud.h"
#include "hull/pruning.h"

enum {
    SHORT_LABEL = 8
};

/* Every point of a filtered set, for the check. */
typedef struct {
    Cloud taken; /* as the reader gave them */
    Cloud held;  /* by the reader's filter; these have no indices */
} Aside;

/* What a set has only once it needs it, as there may be millions of small ones. */
typedef struct {
    Pruning pruning;
    Buffer row_texts;
    Aside *aside;
} SetExtras;

typedef struct {
    union {
        char bytes[SHORT_LABEL]; /* padded with zeros */
        char *copy;
    } label;
    uint32_t label_length;
    bool has_no_hull;
    uint64_t population;
    SetExtras *extras;
    Cloud points;   /* all of them, or with filtering those that may yet be listed */
    uint64_t first; /* the index of the first row */
} Set;

static inline Text set_label(const Set *set)
{
    return (Text){set->label_length > SHORT_LABEL ? set->label.copy : set->label.bytes,
                  set->label_length};
}

static inline SetExtras *set_extras(Set *set)
{
    if (!set->extras)
        set->extras = memory_zeroed(1, sizeof(SetExtras));
    return set->extras;
}

static inline const Pruning *set_pruning(const Set *set)
{
    static const Pruning none;
    return set->extras ? &set->extras->pruning : &none;
}

/* NULL if it has none. */
static inline Aside *set_aside(const Set *set)
{
    return set->extras ? set->extras->aside : NULL;
}

/* The same, but made if need be. It never moves. */
Aside *set_make_aside(Set *set);

/* Moves a part's rows to the set, and leaves it empty. */
void set_absorb(Set *set, Set *part);

/* Leaves it empty. */
void set_free(Set *set);

/* Start from zero, with the dimension of the points. */
typedef struct {
    size_t axes;
    Set *at;
    size_t count, capacity;
    HashTable table;    /* by label */
    Buffer passed_rows; /* for -A, the texts of the rows that are in no set */
} Sets;

/* Finds the set, or adds it with `first`. The pointer lasts until the next set is added. */
Set *sets_find(Sets *sets, Text label, uint64_t first);

/* Moves everything in `from` to the sets with the same labels. */
void sets_absorb(Sets *sets, Sets *from);

/* Puts the sets in order of first appearance. They can no longer be found by label. */
void sets_order(Sets *sets);

void sets_free(Sets *sets);

#endif
