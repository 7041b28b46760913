/* Reads one input on several threads. Each has sets of its own, which are merged at the end. */
#ifndef CHULL_JOB_WORKERS_H
#define CHULL_JOB_WORKERS_H

#include "input/reader.h"
#include "job/filter.h"

typedef struct {
    Model model;
    const Geometry *geometry;
    bool filtered, keeps_row_texts;
    Search kept;
    size_t most_points; /* in one set; reading stops beyond it */
    size_t threads;
} Intake;

Filter filter_for(const Intake *intake);

/* Fills the empty `sets`, with tickets for indices, and adds the tests made to `counts`. */
void workers_read(Reader *reader, const Intake *intake, Sets *sets, Kernel *counts);

#endif
