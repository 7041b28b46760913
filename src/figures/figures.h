/* The figures of single hulls: their measures, and the points that are derived from them. */
#ifndef CHULL_FIGURES_FIGURES_H
#define CHULL_FIGURES_FIGURES_H

#include "figures/domain.h"

/* NULL if the table has none of that name. */
const Measure *measure_named(const Measure *table, Text name);

/* Gives every layer of the answers what the plan asks for. */
void figures_find(const Plan *plan, Answer *answers, size_t count, size_t threads);

void answer_free(Answer *answer);

#endif
