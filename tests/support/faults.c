/* Linked into a copy of chull with --wrap, to make the system fail on demand.
 *
 * FAULT=KIND:N makes the Nth call of that kind fail, and says so by creating the file FAULT_FIRED.
 * The kinds are alloc, thread, read, write and shrink (the file FAULT_FILE is cut in half first).
 * FAULT=stutter:N makes every read and write short, interrupted or not ready, by turns. */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names */
void *__real_realloc(void *items, size_t size);
void *__real_calloc(size_t count, size_t size);
int __real_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
ssize_t __real_read(int descriptor, void *into, size_t size);
ssize_t __real_pread64(int descriptor, void *into, size_t size, off_t offset);
ssize_t __real_write(int descriptor, const void *from, size_t size);

static _Atomic unsigned long calls;

static unsigned long number_for(const char *kind)
{
    const char *fault = getenv("FAULT");
    return fault && strncmp(fault, kind, strlen(kind)) == 0
               ? strtoul(fault + strlen(kind) + 1, NULL, 10)
               : 0;
}

static bool fires(const char *kind, int error)
{
    const char *marker = getenv("FAULT_FIRED");
    if (!marker || number_for(kind) == 0 || ++calls != number_for(kind))
        return false;
    close(creat(marker, 0600));
    errno = error;
    return true;
}

static bool stutters(size_t *size)
{
    const size_t most = number_for("stutter");
    if (most == 0)
        return false;
    const unsigned long call = ++calls;
    *size = *size < 1 + call % most ? *size : 1 + call % most;
    errno = call % 2 ? EINTR : EAGAIN;
    return call % 3 == 0;
}

static bool read_fails(size_t *size)
{
    const char *path = getenv("FAULT_FILE");
    struct stat file;
    if (fires("shrink", 0) && (!path || stat(path, &file) != 0 || truncate(path, file.st_size / 2)))
        abort();
    return fires("read", EIO) || stutters(size);
}

void *__wrap_realloc(void *items, size_t size)
{
    return fires("alloc", ENOMEM) ? NULL : __real_realloc(items, size);
}

void *__wrap_malloc(size_t size)
{
    static void *volatile nothing; /* hidden from the compiler, which would call malloc again */
    return __wrap_realloc(nothing, size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return fires("alloc", ENOMEM) ? NULL : __real_calloc(count, size);
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*work)(void *), void *argument)
{
    return fires("thread", 0) ? EAGAIN : __real_pthread_create(thread, attributes, work, argument);
}

ssize_t __wrap_read(int descriptor, void *into, size_t size)
{
    return read_fails(&size) ? -1 : __real_read(descriptor, into, size);
}

ssize_t __wrap_pread64(int descriptor, void *into, size_t size, off_t offset)
{
    return read_fails(&size) ? -1 : __real_pread64(descriptor, into, size, offset);
}

ssize_t __wrap_write(int descriptor, const void *from, size_t size)
{
    return fires("write", ENOSPC) || stutters(&size) ? -1 : __real_write(descriptor, from, size);
}
/* NOLINTEND(bugprone-reserved-identifier) */
