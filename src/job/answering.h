/* From the sets that were read to their answers, on several threads. */
#ifndef CHULL_JOB_ANSWERING_H
#define CHULL_JOB_ANSWERING_H

#include "job/collect.h"
#include "job/stats.h"

/* One file, or all the files of one set, on its way to the output. Start from zero. */
typedef struct {
    const char *name;
    Collection collection;
    size_t answered; /* how many of its sets */
    Answers answers;
    Stats stats;
    bool failed;       /* then `failure` says why, and there is nothing to print */
    bool lacks_a_hull; /* a notice names the set */
    Failure failure;
} Outcome;

/* Adds the answers of the next sets: all that are left, or else as many as keep the threads busy.
 * `steps_left` is the room left for traces. */
void answer_sets(const Job *job, Outcome *outcome, bool all, size_t *steps_left);

/* Frees the answers from `first` on. */
void drop_answers(Answers *answers, size_t first);

void outcome_free(Outcome *outcome);

#endif
