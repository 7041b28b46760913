/* So that each layer need not look at every point, the deeper ones are set aside in cores. The
 * corners of a core's hull, its guards, stay active, so the active points have the hull of them all
 * until a guard is peeled. Any division gives the same layers, so it is made in floating point. */
#ifndef CHULL_POLYTOPE_CORES_H
#define CHULL_POLYTOPE_CORES_H

#include "polytope/hull.h"

enum {
    MOST_CORES = 16
};

/* Start with the points, and a zeroed mark for each. */
typedef struct {
    Cloud *points;   /* the innermost core, then the next, and last the active points */
    uint16_t *marks; /* for each point, a bit for each core that it guards */
    size_t depth, ends[MOST_CORES + 1]; /* core k runs from ends[k] to ends[k + 1] */
    size_t wait, back_off;              /* in layers, after a division that failed */
} Cores;

static inline Cloud cores_active(const Cores *cores)
{
    const size_t first = cores->ends[cores->depth];
    return cloud_slice(cores->points, first, cores->points->count - first);
}

/* Sets a core aside, if that should pay. `layer` is the size of the latest layer, or 0. */
void cores_divide(Cores *cores, Solver *solver, size_t layer);

/* Given a flag for each active point, these tell whether a guard is listed, and remove those that
 * are. Both make the cores of such guards active again. */
bool cores_open(Cores *cores, const bool *is_listed);
void cores_peel(Cores *cores, const bool *is_listed);

#endif
