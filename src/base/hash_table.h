/* The hash table: open addressing with linear probing. It holds only ids and their hashes, so the
 * items stay in their owner's list, and the owner says which are equal. A zeroed table is empty. */
#ifndef CHULL_BASE_HASH_TABLE_H
#define CHULL_BASE_HASH_TABLE_H

#include "base/list.h"

typedef struct {
    uint32_t hash;
    uint32_t number; /* 1 + the id; 0 in an empty slot */
} HashSlot;

typedef struct {
    HashSlot *slots;
    size_t size, count; /* the size is a power of two */
} HashTable;

/* The first id with this hash for which `is_match` holds, or NO_ID. That is an expression in a
 * variable of the name `id`. */
#define hash_find(table, key_hash, id, is_match)                                 \
    __extension__({                                                              \
        const HashTable *const searched = (table);                               \
        const uint32_t sought = (uint32_t)(key_hash);                            \
        uint32_t id = NO_ID;                                                     \
        for (size_t probed = sought; searched->slots; probed++) {                \
            const HashSlot met = searched->slots[probed & (searched->size - 1)]; \
            (id) = met.number - 1;                                               \
            if ((id) == NO_ID || (met.hash == sought && (is_match)))             \
                break;                                                           \
        }                                                                        \
        (id);                                                                    \
    })

/* A collision costs a mispredicted branch, so a table that fits in the cache is kept sparse. */
static inline size_t hash_size_for(size_t count)
{
    return size_max(2 * count, size_min(8 * count, 1 << 15));
}

/* Makes room for `count` ids in all. */
void hash_reserve(HashTable *table, size_t count);

static inline void hash_put(HashTable *table, HashSlot slot)
{
    size_t at = slot.hash & (table->size - 1);
    while (table->slots[at].number != 0)
        at = (at + 1) & (table->size - 1);
    table->slots[at] = slot;
}

static inline void hash_add(HashTable *table, uint64_t hash, size_t id)
{
    if (hash_size_for(++table->count) > table->size)
        hash_reserve(table, table->count);
    hash_put(table, (HashSlot){(uint32_t)hash, (uint32_t)id + 1});
}

static inline void hash_free(HashTable *table)
{
    free(table->slots);
    *table = (HashTable){0};
}

#endif
