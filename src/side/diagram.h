/* A side of mixtures, found in integers from the amounts themselves. */
#ifndef CHULL_SIDE_DIAGRAM_H
#define CHULL_SIDE_DIAGRAM_H

#include "side/amounts.h"
#include "side/side.h"

typedef struct {
    Amounts amounts;
    bool *is_listed; /* for each row */
    double *gaps;
} Diagram;

/* Sets every gap and flag. On entry the flags are a guess at the corners, which affects only the
 * time. No row may have entered the amounts. Returns NULL, or the fault of a check. */
const char *diagram_solve(Diagram *diagram, const Task *task);

#endif
