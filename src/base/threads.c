#include "base/threads.h"

#include <sched.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/cgroup.h"
#include "base/memory.h"

enum {
    STACK_BYTES = 1 << 20
};

/* A helper is a thread that threads_run starts. All calls share one allowance, as they may nest. */
static const char *quota_root; /* NULL if no quota applies, or once it has been read */
static size_t spare_helpers = SIZE_MAX;
static pthread_mutex_t helpers_lock = PTHREAD_MUTEX_INITIALIZER;

void threads_keep_to_quota(const char *root)
{
    quota_root = root;
}

size_t threads_available(void)
{
    threads_keep_to_quota("");
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (size_t)CPU_COUNT(&allowed);
#endif
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}

bool thread_start(pthread_t *thread, void *(*work)(void *), void *argument)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    const bool started = pthread_create(thread, &attributes, work, argument) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

static size_t claim_helpers(size_t wanted)
{
    pthread_mutex_lock(&helpers_lock);
    if (quota_root)
        spare_helpers = cgroup_processors(quota_root) - 1;
    quota_root = NULL;
    const size_t granted = size_min(wanted, spare_helpers);
    spare_helpers -= granted;
    pthread_mutex_unlock(&helpers_lock);
    return granted;
}

static void release_helpers(size_t count)
{
    pthread_mutex_lock(&helpers_lock);
    spare_helpers += count;
    pthread_mutex_unlock(&helpers_lock);
}

/* The items that one thread does in turn. */
typedef struct {
    void *(*work)(void *);
    char *items;
    size_t size, from, to;
    int processor; /* its starter's, or -1 */
    pthread_t thread;
} Portion;

static int current_processor(void)
{
#ifdef __linux__
    return sched_getcpu();
#else
    return -1;
#endif
}

/* Linux may leave a new thread on its starter's processor for many milliseconds, while others are
 * idle. It chooses again when a thread wakes. So the starter naps to let the new one run, and that
 * naps if it finds itself there. */
static void nap(void)
{
    nanosleep(&(struct timespec){.tv_nsec = 1}, NULL);
}

static void *do_portion(void *argument)
{
    const Portion *portion = argument;
    if (portion->processor >= 0 && portion->processor == current_processor())
        nap();
    for (size_t i = portion->from; i < portion->to; i++)
        portion->work(portion->items + i * portion->size);
    return NULL;
}

void threads_run(void *(*work)(void *), void *items, size_t count, size_t size)
{
    const size_t helpers = count > 1 ? claim_helpers(count - 1) : 0;
    Portion *portions = memory_new(helpers, sizeof *portions);
    Portion rest = {work, items, size, .to = count, .processor = -1};
    size_t started = 0;
    for (; started < helpers; started++) {
        Portion *portion = &portions[started];
        *portion = rest;
        portion->processor = current_processor();
        portion->to = count * (started + 1) / (helpers + 1);
        if (!thread_start(&portion->thread, do_portion, portion))
            break;
        rest.from = portion->to;
    }
    if (started > 0)
        nap();
    do_portion(&rest);
    for (size_t i = 0; i < started; i++)
        pthread_join(portions[i].thread, NULL);
    free(portions);
    if (helpers > 0)
        release_helpers(helpers);
}

typedef struct {
    WorkItem *work;
    void *context;
    size_t count, step, thread;
    _Atomic size_t *next;
} SharingThread;

static void *take_items(void *argument)
{
    const SharingThread *worker = argument;
    for (size_t first; (first = atomic_fetch_add(worker->next, worker->step)) < worker->count;)
        for (size_t number = first; number < size_min(first + worker->step, worker->count);
             number++)
            worker->work(worker->context, worker->thread, number);
    return NULL;
}

void threads_share(WorkItem *work, void *context, size_t count, size_t threads)
{
    _Atomic size_t next = 0;
    threads = size_max(size_min(threads, count), 1);
    SharingThread *workers = memory_new(threads, sizeof *workers);
    for (size_t i = 0; i < threads; i++)
        workers[i] = (SharingThread){
            work, context, count, .step = count / threads / 64 + 1, .thread = i, .next = &next};
    threads_run(take_items, workers, threads, sizeof *workers);
    free(workers);
}
