/* Linked into a copy of chull with --wrap, to make the system fail on demand.
 *
 * FAULT=KIND:N makes the Nth call of that kind fail. FAULT_COUNT names a file for how many there
 * were. The kinds are alloc, thread, read, write, shrink (the file FAULT_FILE is cut in half
 * first), spawn (a child or its pipes) and relay (waiting for a child, or sending to it).
 * FAULT=stutter:N makes every read and write short, interrupted or not ready, by turns. */
#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <spawn.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names */
#ifdef __GLIBC__
#define REAL_PREAD __real_pread64
#define WRAP_PREAD __wrap_pread64
#else
#define REAL_PREAD __real_pread
#define WRAP_PREAD __wrap_pread
#endif

void *__real_realloc(void *items, size_t size);
void *__real_calloc(size_t count, size_t size);
int __real_pthread_create(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
ssize_t __real_read(int descriptor, void *into, size_t size);
ssize_t REAL_PREAD(int descriptor, void *into, size_t size, off_t offset);
ssize_t __real_write(int descriptor, const void *from, size_t size);
int __real_pipe(int ends[2]);
int __real_socketpair(int domain, int type, int protocol, int ends[2]);
int __real_posix_spawnp(pid_t *, const char *, const posix_spawn_file_actions_t *,
                        const posix_spawnattr_t *, char *const[], char *const[]);
int __real_poll(struct pollfd *watched, nfds_t count, int timeout);
ssize_t __real_send(int descriptor, const void *from, size_t size, int flags);

static _Atomic unsigned long calls;

static void __attribute__((destructor)) report_count(void)
{
    const char *path = getenv("FAULT_COUNT");
    FILE *file = path ? fopen(path, "w") : NULL;
    if (file) {
        fprintf(file, "%lu\n", (unsigned long)calls);
        fclose(file);
    }
}

/* Whether the fault is of this kind. If so, `*number` is its N. */
static bool is_asked_for(const char *kind, unsigned long *number)
{
    const char *fault = getenv("FAULT");
    if (!fault || strncmp(fault, kind, strlen(kind)) != 0)
        return false;
    *number = strtoul(fault + strlen(kind) + 1, NULL, 10);
    return true;
}

static bool fires(const char *kind, int error)
{
    unsigned long number = 0;
    if (!is_asked_for(kind, &number) || ++calls != number)
        return false;
    errno = error;
    return true;
}

static bool stutters(size_t *size)
{
    unsigned long most = 0;
    if (!is_asked_for("stutter", &most) || most == 0)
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

ssize_t WRAP_PREAD(int descriptor, void *into, size_t size, off_t offset)
{
    return read_fails(&size) ? -1 : REAL_PREAD(descriptor, into, size, offset);
}

ssize_t __wrap_write(int descriptor, const void *from, size_t size)
{
    return fires("write", ENOSPC) || stutters(&size) ? -1 : __real_write(descriptor, from, size);
}

int __wrap_pipe(int ends[2])
{
    return fires("spawn", EMFILE) ? -1 : __real_pipe(ends);
}

int __wrap_socketpair(int domain, int type, int protocol, int ends[2])
{
    return fires("spawn", EMFILE) ? -1 : __real_socketpair(domain, type, protocol, ends);
}

int __wrap_posix_spawnp(pid_t *child, const char *name, const posix_spawn_file_actions_t *actions,
                        const posix_spawnattr_t *attributes, char *const arguments[],
                        char *const variables[])
{
    return fires("spawn", 0)
               ? EMFILE
               : __real_posix_spawnp(child, name, actions, attributes, arguments, variables);
}

int __wrap_poll(struct pollfd *watched, nfds_t count, int timeout)
{
    return fires("relay", ENOMEM) ? -1 : __real_poll(watched, count, timeout);
}

ssize_t __wrap_send(int descriptor, const void *from, size_t size, int flags)
{
    return fires("relay", ENOMEM) || stutters(&size) ? -1
                                                     : __real_send(descriptor, from, size, flags);
}
/* NOLINTEND(bugprone-reserved-identifier) */
