/* So that each layer need not look at every point, the deeper ones are set aside in reserves. The
 * corners of a reserve's hull, its proxies, stay active, so the active points have the hull of them
 * all until a proxy is peeled. Any division gives the same layers, so it is made in floating point.
 */
#ifndef CHULL_POLYTOPE_RESERVES_H
#define CHULL_POLYTOPE_RESERVES_H

#include "polytope/hull.h"

enum {
    MOST_RESERVES = 16
};

/* Start with the points, and a zeroed mark for each. */
typedef struct {
    Cloud *points;   /* the innermost reserve, then the next, and last the active points */
    uint16_t *marks; /* for each point, a bit for each reserve of which it is a proxy */
    size_t depth, ends[MOST_RESERVES + 1]; /* reserve k runs from ends[k] to ends[k + 1] */
    size_t wait, back_off;                 /* in layers, after a division that failed */
} Reserves;

static inline Cloud reserves_active(const Reserves *reserves)
{
    const size_t first = reserves->ends[reserves->depth];
    return cloud_slice(reserves->points, first, reserves->points->count - first);
}

/* Sets a reserve aside, if that should pay. `layer_size` is that of the latest, or 0. */
void reserves_divide(Reserves *reserves, Solver *solver, size_t layer_size);

/* Given a flag for each active point, these tell whether a proxy is listed, and remove those that
 * are. Both make the reserves of such proxies active again. */
bool reserves_open(Reserves *reserves, const bool *is_listed);
void reserves_peel(Reserves *reserves, const bool *is_listed);

#endif
