#include "base/progress.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/threads.h"

enum {
    DELAY_SECONDS = 2,
    LINE_WIDTH = 48
};

struct Progress {
    pthread_t ticker;
    pthread_mutex_t lock;
    pthread_cond_t wake;
    Stage stage;
    uint64_t total;
    _Atomic uint64_t done;
    double started;
    bool drawn, stopping;
};

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static void draw(Progress *progress)
{
    const double done = (double)progress->done;
    char amount[24] = "";
    char line[2 * LINE_WIDTH];
    if (progress->total > 0)
        snprintf(amount, sizeof amount, " %.0f%%,", 100 * done / (double)progress->total);
    else if (progress->stage == STAGE_READING)
        snprintf(amount, sizeof amount, " %.0f MB,", done / 1e6);
    snprintf(line, sizeof line, "chull: %s,%s %.0f s",
             progress->stage == STAGE_READING ? "reading" : "finding hulls", amount,
             seconds_now() - progress->started);
    fprintf(stderr, "\r%-*s\r", LINE_WIDTH, line);
    progress->drawn = true;
}

static void *tick(void *argument)
{
    Progress *progress = argument;
    pthread_mutex_lock(&progress->lock);
    for (time_t wait = DELAY_SECONDS; !progress->stopping; wait = 1) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += wait;
        if (pthread_cond_timedwait(&progress->wake, &progress->lock, &until) != 0 &&
            progress->stage != STAGE_QUIET)
            draw(progress);
    }
    pthread_mutex_unlock(&progress->lock);
    return NULL;
}

Progress *progress_start(void)
{
    if (!isatty(STDERR_FILENO))
        return NULL;
    Progress *progress = memory_zeroed(1, sizeof *progress);
    progress->started = seconds_now();
    pthread_mutex_init(&progress->lock, NULL);
    pthread_cond_init(&progress->wake, NULL);
    if (thread_start(&progress->ticker, tick, progress))
        return progress;
    free(progress);
    return NULL;
}

void progress_enter(Progress *progress, Stage stage, uint64_t total)
{
    if (!progress)
        return;
    pthread_mutex_lock(&progress->lock);
    if (stage == STAGE_QUIET && progress->drawn) {
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
        progress->drawn = false;
    }
    progress->stage = stage;
    progress->total = total;
    progress->done = 0;
    pthread_mutex_unlock(&progress->lock);
}

void progress_advance(Progress *progress, uint64_t amount)
{
    if (progress)
        progress->done += amount;
}

void progress_stop(Progress *progress)
{
    if (!progress)
        return;
    progress_enter(progress, STAGE_QUIET, 0);
    pthread_mutex_lock(&progress->lock);
    progress->stopping = true;
    pthread_cond_signal(&progress->wake);
    pthread_mutex_unlock(&progress->lock);
    pthread_join(progress->ticker, NULL);
    free(progress);
}
