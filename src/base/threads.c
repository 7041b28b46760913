#include "base/threads.h"

#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"

enum {
    STACK_BYTES = 1 << 20
};

size_t threads_available(void)
{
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

void threads_run(void *(*work)(void *), void *items, size_t count, size_t size)
{
    pthread_t *threads = memory_new(count, sizeof(pthread_t));
    size_t started = 0;
    while (started + 1 < count &&
           thread_start(&threads[started], work, (char *)items + started * size))
        started++;
    for (size_t i = started; i < count; i++)
        work((char *)items + i * size);
    for (size_t i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
    free(threads);
}

typedef struct {
    WorkItem *work;
    void *context;
    size_t count, step, thread;
    _Atomic size_t *next;
} Worker;

static void *take_items(void *argument)
{
    const Worker *worker = argument;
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
    Worker *workers = memory_new(threads, sizeof *workers);
    for (size_t i = 0; i < threads; i++)
        workers[i] = (Worker){work, context, count, count / threads / 64 + 1, i, &next};
    threads_run(take_items, workers, threads, sizeof *workers);
    free(workers);
}
