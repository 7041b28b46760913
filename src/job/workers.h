/* Reads one input on several threads. Each has sets of its own, which are merged at the end. */
#ifndef CHULL_JOB_WORKERS_H
#define CHULL_JOB_WORKERS_H

#include "input/reader.h"
#include "job/job.h"
#include "job/pruner.h"

Pruner pruner_for(const Plan *plan, Model model);

/* Fills the empty `sets`, with row ids for indices, and adds the tests made to `counts`. Reading
 * stops once a set has more than the plan's most points. */
void workers_read(const Job *job, Reader *reader, Model model, Sets *sets, Kernel *counts);

#endif
