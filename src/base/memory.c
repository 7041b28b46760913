#include "base/memory.h"

#include <gmp.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "base/failure.h"

enum {
    LARGE_BYTES = 3 << 20
};

static void *or_exit(void *allocation)
{
    if (!allocation)
        failure_exit("out of memory");
    return allocation;
}

/* Faulting in a large array page by page can cost more than the work done on it. */
static void *with_huge_pages(void *allocation, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    if (bytes >= LARGE_BYTES) {
        const size_t into_page = (uintptr_t)allocation % (size_t)sysconf(_SC_PAGESIZE);
        madvise((char *)allocation - into_page, into_page + bytes, MADV_HUGEPAGE);
    }
#else
    (void)bytes;
#endif
    return allocation;
}

void *memory_new(size_t count, size_t size)
{
    return memory_resize(NULL, count, size);
}

void *memory_zeroed(size_t count, size_t size)
{
    return with_huge_pages(or_exit(calloc(size_max(count, 1), size)), count * size);
}

void *memory_resize(void *items, size_t count, size_t size)
{
    size_t bytes = 0;
    const int overflows = __builtin_mul_overflow(count, size, &bytes);
    return with_huge_pages(or_exit(overflows ? NULL : realloc(items, size_max(bytes, 1))), bytes);
}

void *memory_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (items && needed <= *capacity)
        return items;
    *capacity = size_max(needed, 2 * *capacity);
    return memory_resize(items, *capacity, size);
}

static void *gmp_new(size_t bytes)
{
    return memory_new(bytes, 1);
}

static void *gmp_resize(void *limbs, size_t old_bytes, size_t bytes)
{
    (void)old_bytes;
    return memory_resize(limbs, bytes, 1);
}

void memory_start(void)
{
#ifdef __GLIBC__
    /* By default glibc moves large arrays into its heap, which cannot return their gaps. */
    mallopt(M_MMAP_THRESHOLD, LARGE_BYTES);
    mallopt(M_TRIM_THRESHOLD, LARGE_BYTES);
#endif
    mp_set_memory_functions(gmp_new, gmp_resize, NULL);
}
