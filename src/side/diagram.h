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

/* Sets every gap and flag. The flags come with a guess at the corners, on which the time depends.
 * No row may have entered the amounts. Returns NULL, or the fault of a check. */
const char *diagram_solve(Diagram *diagram, const Task *task);

#endif
