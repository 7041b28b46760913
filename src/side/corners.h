/* Which corners and faces of a plain hull belong to a side. */
#ifndef CHULL_SIDE_CORNERS_H
#define CHULL_SIDE_CORNERS_H

#include "polytope/sites.h"
#include "side/side.h"

/* A side as a part of the plain hull. */
typedef struct {
    Side side;
    Model model;
    Mixture mixture;
    Cloud corners; /* a view of the plain hull's */
    bool *is_on;   /* for each of those */
    Faces faces;   /* the side's, if the plain hull's are known */
    bool is_chain; /* as it is in the plane */
    Cloud chain;   /* its corners then, by rising x */
} HullSide;

static inline Kernel hull_side_kernel(const HullSide *part)
{
    return (Kernel){.mixture = part->mixture, .pool.model = part->model};
}

/* `faces` are those of the plain hull, and are empty if it has none or they are not known. */
void hull_side_find(Solver *solver, const Task *task, const Cloud *corners, const Faces *faces,
                    HullSide *part);
void hull_side_free(HullSide *part);

/* Whether the sites' flat holds the direction of the last axis. If not, both sides are the hull. */
static inline bool sites_have_height(const Sites *sites)
{
    return sites->dimension > 0 &&
           sites->flat.spanning[sites->dimension - 1] + 1U == sites->places.axes;
}

/* The side to which a facet belongs, or WHOLE_HULL if it is upright. The sites span their space. */
Side side_of_facet_exact(Sites *sites, Basis *basis, Face facet);

/* Sets `is_on` without faces, from the definition: it finds the hull of the corners and of copies
 * that are raised above them all, by that geometry's own means if it is to be checked. Returns
 * NULL, or the fault of a check. */
const char *mark_by_prism(Solver *solver, const Task *task, const Cloud *corners, bool *is_on);

#endif
