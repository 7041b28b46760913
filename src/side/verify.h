/* A check of a side, whose plain hull has been checked already. Each function returns NULL, or what
 * is wrong. */
#ifndef CHULL_SIDE_VERIFY_H
#define CHULL_SIDE_VERIFY_H

#include "side/gaps.h"

/* Its corners must be those of a prism, whose hull is checked in turn. Its faces must be those of
 * `faces` that face its way, as found in integers. */
const char *verify_side(Solver *solver, const Task *task, const Faces *faces, const HullSide *part);

/* The results must be found again with no floating filter, and no gap may be negative. */
const char *verify_gaps(const HullSide *part, const GapRequest *found);

#endif
