#include "base/hash_table.h"

#include "base/failure.h"

void hash_reserve(HashTable *table, size_t count)
{
    if (count > UINT32_MAX)
        failure_too_many("points held at once", UINT32_MAX);
    const HashTable old = *table;
    for (table->size = 8; table->size < hash_size_for(count);)
        table->size *= 2;
    table->slots = memory_zeroed(table->size, sizeof(HashSlot));
    for (size_t i = 0; i < old.size; i++)
        if (old.slots[i].number != 0)
            hash_put(table, old.slots[i]);
    free(old.slots);
}
