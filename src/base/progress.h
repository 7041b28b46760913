/* A status line for long runs, drawn on standard error only when that is a terminal. */
#ifndef CHULL_BASE_PROGRESS_H
#define CHULL_BASE_PROGRESS_H

#include <stdint.h>

typedef enum {
    STAGE_QUIET,
    STAGE_READING,
    STAGE_SOLVING
} Stage;

/* NULL when there is no terminal; every function accepts that. */
typedef struct Progress Progress;

Progress *progress_start(void);

/* `total` counts bytes to read or points to peel, 0 if unknown. STAGE_QUIET wipes the line. */
void progress_enter(Progress *progress, Stage stage, uint64_t total);

void progress_advance(Progress *progress, uint64_t amount);
void progress_stop(Progress *progress);

/* Seconds on a clock that only goes forward. */
double seconds_now(void);

#endif
