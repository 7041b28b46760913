/* A point against a side. The side holds what lies on it, and what it would hide from view. */
#ifndef CHULL_FIGURES_SIDE_H
#define CHULL_FIGURES_SIDE_H

#include "figures/domain.h"
#include "side/side.h"

/* It has no nearest point and no margin. */
extern const Locating side_locating;

/* These are for the point that was located last. It has no weights if its gap is NaN. */
double side_gap(const void *locator);
size_t side_weights(void *locator, const double *query, Weight *weights);

#endif
