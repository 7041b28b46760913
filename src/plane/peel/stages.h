/* Auto's peeling: the quick methods while they stay within their budget, then the sure one. */
#ifndef CHULL_PLANE_PEEL_STAGES_H
#define CHULL_PLANE_PEEL_STAGES_H

#include "plane/peel/peeling.h"

/* Peels until nothing is left or the taker stops it. The indices must be the positions. */
PeelMethod stages_peel;

#endif
