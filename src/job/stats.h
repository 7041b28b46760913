/* The figures that --stats reports, summed over all sets. */
#ifndef CHULL_JOB_STATS_H
#define CHULL_JOB_STATS_H

#include "hull/solve.h"

typedef struct {
    uint64_t read, listed, hulls;
    Degeneracy degeneracy;
    double read_seconds, hull_seconds;
} Stats;

void stats_print(const Stats *stats, const Solver *solver, const char *instruction_set);

#endif
