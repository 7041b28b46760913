/* Where a point is with respect to the hull of some of the sites, by a linear program. No facet is
 * needed, so it works in any dimension.
 *
 * The program shoots a ray from the origin through the query q, and finds where it leaves the hull:
 *     minimise the sum of the weights w >= 0, subject to  sum of w_i y_i = q.
 * The query is inside if the least sum is below 1. A basis is a simplex that the ray crosses, and
 * its dual solution is that simplex's normal.
 *
 * The first members are guards: the frame's simplex, shrunk to half its size. They keep the origin
 * inside whichever sites are members, and give a first basis. They are strictly inside the hull of
 * all the sites, so they change no answer about that. */
#ifndef CHULL_POLYTOPE_PROGRAM_H
#define CHULL_POLYTOPE_PROGRAM_H

#include "polytope/panel.h"
#include "polytope/sites.h"

typedef struct {
    Sites *sites;
    Panel members; /* the guards have the ids of the simplex's sites */
    size_t next_block;

    /* Where the last estimate ended. */
    uint32_t basic[MOST_LIFTED_AXES]; /* positions among the members */
    double weights[MOST_LIFTED_AXES], normal[MOST_LIFTED_AXES];
    double *inverse;

    Basis exact;
} LinearProgram;

/* The sites have a dimension of 1 or more. */
void program_start(LinearProgram *program, Sites *sites);
void program_free(LinearProgram *program);

static inline size_t program_guards(const LinearProgram *program)
{
    return program->sites->dimension + 1;
}

static inline void program_add(LinearProgram *program, uint32_t site)
{
    panel_add(&program->members, site, site_working(program->sites, site));
}

/* How far apart two computed dot products with the direction must be to prove their order. */
static inline double program_margin(const LinearProgram *program, const double *direction)
{
    return 2 * program->sites->frame.error * l1_norm(direction, program->sites->dimension);
}

/* In floating point, for a query within the frame's reach. INSIDE and OUTSIDE are proved, and for
 * OUTSIDE the normal has the query higher than every member. ON_BOUNDARY only means too close to
 * tell. */
Location program_estimate(LinearProgram *program, const double *working);

typedef enum {
    WHETHER_OUTSIDE, /* ON_BOUNDARY may then be given for INSIDE */
    WHERE_EXACTLY
} LocationWanted;

/* In integers, for a point of the sites' flat. It starts from the last estimate's basis. */
Location program_decide(LinearProgram *program, const double *at, LocationWanted question);

static inline Location program_locate(LinearProgram *program, const double *at,
                                      const double *working, LocationWanted question)
{
    const Location estimate = program_estimate(program, working);
    return estimate != ON_BOUNDARY ? estimate : program_decide(program, at, question);
}

#endif
