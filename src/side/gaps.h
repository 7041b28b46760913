/* The gaps of many points of a hull, in any dimension. */
#ifndef CHULL_SIDE_GAPS_H
#define CHULL_SIDE_GAPS_H

#include "side/corners.h"

/* One of the two results is wanted, for each point, and the other is NULL. */
typedef struct {
    const Cloud *points;
    double *gaps;
    bool *is_on;
    size_t threads;
    bool unfiltered; /* for a check: nothing is taken from floating point */
} GapRequest;

/* Except for a chain, `part->is_on` may be NULL if the side's corners are not known yet. */
void gaps_find(const HullSide *part, const GapRequest *request);

#endif
