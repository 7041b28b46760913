/* The hash table: open addressing with linear probing. It holds only ids and their hashes, so the
 * items stay in their owner's list, and the owner says which are equal. A zeroed table is empty. */
#ifndef CHULL_BASE_TABLE_H
#define CHULL_BASE_TABLE_H

#include "base/list.h"

typedef struct {
    uint32_t hash;
    uint32_t number; /* 1 + the id; 0 in an empty slot */
} Slot;

typedef struct {
    Slot *slots;
    size_t size, count; /* the size is a power of two */
} Table;

/* The first id with this hash for which `is_match` holds, or NO_ID. That is an expression in a
 * variable of the name `id`. */
#define table_find(table, key_hash, id, is_match)                            \
    __extension__({                                                          \
        const Table *const searched = (table);                               \
        const uint32_t sought = (uint32_t)(key_hash);                        \
        uint32_t id = NO_ID;                                                 \
        for (size_t probed = sought; searched->slots; probed++) {            \
            const Slot met = searched->slots[probed & (searched->size - 1)]; \
            (id) = met.number - 1;                                           \
            if ((id) == NO_ID || (met.hash == sought && (is_match)))         \
                break;                                                       \
        }                                                                    \
        id;                                                                  \
    })

/* A collision costs a mispredicted branch, so a table that fits in the cache is kept sparse. */
static inline size_t table_size_for(size_t count)
{
    return size_max(2 * count, size_min(8 * count, 1 << 15));
}

/* Makes room for `count` ids in all. */
void table_reserve(Table *table, size_t count);

static inline void table_put(Table *table, Slot slot)
{
    size_t at = slot.hash & (table->size - 1);
    while (table->slots[at].number != 0)
        at = (at + 1) & (table->size - 1);
    table->slots[at] = slot;
}

static inline void table_add(Table *table, uint64_t hash, size_t id)
{
    if (table_size_for(++table->count) > table->size)
        table_reserve(table, table->count);
    table_put(table, (Slot){(uint32_t)hash, (uint32_t)id + 1});
}

static inline void table_free(Table *table)
{
    free(table->slots);
    *table = (Table){0};
}

#endif
