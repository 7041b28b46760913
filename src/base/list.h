/* Arrays that grow at the end. A zeroed list is empty. The macros evaluate each argument once. */
#ifndef CHULL_BASE_LIST_H
#define CHULL_BASE_LIST_H

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

#define LIST_OF(Item)           \
    struct {                    \
        __typeof__(Item) *at;   \
        size_t count, capacity; \
    }

/* Ids are positions in some other list. */
typedef LIST_OF(uint32_t) IdList;

#define NO_ID UINT32_MAX

/* Where `extra` more items may be written. The caller then adds to `count`. */
#define list_room(list, extra)                                                                     \
    __extension__({                                                                                \
        __typeof__(*(list)) *const grown = (list);                                                 \
        _Static_assert(sizeof *grown == 3 * sizeof(size_t), "this is no plain list");              \
        const size_t needed = grown->count + (extra);                                              \
        const size_t item_size = sizeof(__typeof__(*grown->at));                                   \
        if (!grown->at || needed > grown->capacity)                                                \
            grown->at = memory_grow(grown->at, &grown->capacity, size_max(needed, 64 / item_size), \
                                    item_size);                                                    \
        grown->at + grown->count;                                                                  \
    })

#define list_add(list, ...)                                       \
    __extension__({                                               \
        const __typeof__(*(list)->at) added_item = (__VA_ARGS__); \
        __typeof__(*(list)) *const added_to = (list);             \
        *list_room(added_to, 1) = added_item;                     \
        (void)added_to->count++;                                  \
    })

#define list_add_all(list, items, size)                             \
    __extension__({                                                 \
        const __typeof__(*(list)->at) *const added_items = (items); \
        const size_t added_count = (size);                          \
        __typeof__(*(list)) *const added_to = (list);               \
        if (added_count > 0)                                        \
            memcpy(list_room(added_to, added_count), added_items,   \
                   added_count * sizeof *added_items);              \
        (void)(added_to->count += added_count);                     \
    })

/* A new list of the given type. */
#define list_copy(Type, items, size)                                            \
    __extension__({                                                             \
        const size_t copied = (size);                                           \
        Type list_made = {memory_new(copied, sizeof *list_made.at), 0, copied}; \
        list_add_all(&list_made, items, copied);                                \
        list_made;                                                              \
    })

#define list_free(list)                            \
    __extension__({                                \
        __typeof__(*(list)) *const freed = (list); \
        free(freed->at);                           \
        (void)memset(freed, 0, sizeof *freed);     \
    })

#endif
