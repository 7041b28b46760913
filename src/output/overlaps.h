/* The lines of -f overlap. */
#ifndef CHULL_OUTPUT_OVERLAPS_H
#define CHULL_OUTPUT_OVERLAPS_H

#include "figures/pairs.h"
#include "output/format.h"

/* With measures, a header comes first, so all the pairs must be printed at once. */
void print_pairs(Printer *printer, const Answers *answers, const Pairs *pairs);

#endif
