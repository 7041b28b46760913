/* Allocation that cannot fail. GMP gives no way back from a failed allocation, so running out of
 * memory is the one error that does not travel up: it ends the program with a message. */
#ifndef CHULL_BASE_MEMORY_H
#define CHULL_BASE_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

void *memory_new(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *items, size_t count, size_t size) __attribute__((returns_nonnull));

/* Makes room for `needed` items, at least doubling, and updates `*capacity`. */
void *memory_grow(void *items, size_t *capacity, size_t needed, size_t size)
    __attribute__((returns_nonnull));

/* Sets up the allocator, and sends GMP's allocations through the functions above. */
void memory_start(void);

/* Unlike fmax and fmin, these are one instruction, and give NaN if `b` is NaN. */
static inline double larger(double a, double b)
{
    return a > b ? a : b;
}

static inline double smaller(double a, double b)
{
    return a < b ? a : b;
}

static inline size_t size_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t size_max(size_t a, size_t b)
{
    return a > b ? a : b;
}

#endif
