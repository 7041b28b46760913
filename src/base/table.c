#include "base/table.h"

#include "base/failure.h"

void table_reserve(Table *table, size_t count)
{
    if (count > UINT32_MAX)
        failure_too_many("points held at once", UINT32_MAX);
    const Table old = *table;
    for (table->size = 8; table->size < table_size_for(count);)
        table->size *= 2;
    table->slots = memory_zeroed(table->size, sizeof(Slot));
    for (size_t i = 0; i < old.size; i++)
        if (old.slots[i].number != 0)
            table_put(table, old.slots[i]);
    free(old.slots);
}
