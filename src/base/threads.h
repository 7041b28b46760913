/* Threads as an optional aid: work never depends on one starting. */
#ifndef CHULL_BASE_THREADS_H
#define CHULL_BASE_THREADS_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

/* How many processors this process may use. */
size_t threads_available(void);

/* Starts a thread with a small stack, or returns false. */
bool thread_start(pthread_t *thread, void *(*work)(void *), void *argument);

/* Calls `work` on each of `count` items of `size` bytes, side by side where threads can be had. */
void threads_run(void *(*work)(void *), void *items, size_t count, size_t size);

/* Calls `work` once for each number below `count`, on up to `threads` threads. Each call is told
 * which thread it is on, counted from 0. */
typedef void WorkItem(void *context, size_t thread, size_t number);
void threads_share(WorkItem *work, void *context, size_t count, size_t threads);

#endif
