/* A priority queue, as a binary heap. A zeroed one is empty, and list_free frees it. */
#ifndef CHULL_BASE_HEAP_H
#define CHULL_BASE_HEAP_H

#include "base/list.h"

typedef struct {
    double priority;
    size_t item;
} HeapEntry;

typedef LIST_OF(HeapEntry) Heap;

static inline void heap_push(Heap *heap, HeapEntry entry)
{
    size_t hole = heap->count;
    list_add(heap, entry);
    for (; hole > 0 && heap->at[(hole - 1) / 2].priority < entry.priority; hole = (hole - 1) / 2)
        heap->at[hole] = heap->at[(hole - 1) / 2];
    heap->at[hole] = entry;
}

/* Takes an entry of the highest priority from a heap that is not empty. */
static inline HeapEntry heap_pop(Heap *heap)
{
    const HeapEntry top = heap->at[0];
    const HeapEntry last = heap->at[--heap->count];
    size_t hole = 0;
    for (size_t child = 1; child < heap->count; hole = child, child = 2 * hole + 1) {
        child += child + 1 < heap->count && heap->at[child + 1].priority > heap->at[child].priority;
        if (heap->at[child].priority <= last.priority)
            break;
        heap->at[hole] = heap->at[child];
    }
    heap->at[hole] = last;
    return top;
}

#endif
