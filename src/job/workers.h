/* Reads one input on several threads. Each has sets of its own, which are merged at the end. */
#ifndef CHULL_JOB_WORKERS_H
#define CHULL_JOB_WORKERS_H

#include "input/reader.h"
#include "job/pruner.h"

typedef struct {
    Model model;
    size_t axes;
    const Geometry *geometry;
    bool filtered, keeps_row_texts;
    bool keeps_all; /* whether every point is put aside too */
    Search kept;
    size_t most_points; /* in one set; reading stops beyond it */
    size_t threads;
} ReadPlan;

Pruner pruner_for(const ReadPlan *plan);

/* Fills the empty `sets`, with row ids for indices, and adds the tests made to `counts`. */
void workers_read(Reader *reader, const ReadPlan *plan, Sets *sets, Kernel *counts);

#endif
