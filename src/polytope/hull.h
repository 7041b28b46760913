/* One hull in any dimension, listed the same way by every method. */
#ifndef CHULL_POLYTOPE_HULL_H
#define CHULL_POLYTOPE_HULL_H

#include "hull/geometry.h"

enum {
    MOST_FILTERED_AXES = 6 /* with more, an ellipsoid holds too little to repay the facets */
};

typedef enum {
    BY_COST,     /* whichever of the two should be faster */
    BY_FACETS,   /* as far as the limit on them allows */
    BY_PROGRAMS, /* unless something that is wanted needs the facets */
} Method;

typedef struct {
    Method method;
    Listing listing;    /* its tolerance is not used */
    unsigned wanted;    /* of the polytope, besides its corners and dimension */
    Progress *progress; /* advances by about one for each point; it may be NULL */
} HullRequest;

/* What to make of a hull. Any pointer may be NULL. */
typedef struct {
    bool *is_listed; /* is set for each point */
    Polytope *polytope;
    EllipsoidFilter *filter; /* is rebuilt inside the hull, if the facets were found */
} HullResults;

/* There must be a point or more. Returns false, with no results, if what is wanted needs too many
 * facets. */
bool polytope_find(Solver *solver, const HullRequest *request, const Cloud *points,
                   HullResults results);

/* A Peeler's mark_deep. */
void polytope_mark_deep(Solver *solver, const Cloud *sample, const Cloud *points, bool *is_deep);

#endif
