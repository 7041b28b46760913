/* The point of a hull that is nearest to one outside, from its corners alone, by Wolfe's (1976)
 * method. A corral is a set of independent corners whose flat's nearest point is a mean of them.
 * The corner that is highest towards the query joins it, and others leave until it is one again. */
#ifndef CHULL_POLYTOPE_NEAREST_H
#define CHULL_POLYTOPE_NEAREST_H

#include "polytope/lattice.h"
#include "polytope/scaled.h"
#include "polytope/summit.h"

/* It serves one thread. What it keeps between queries changes no result. */
typedef struct {
    ExactPool *pool;
    Scaled scaled;
    SummitTree tree;
    Panel shortlist; /* corners that were high in this query's searches of the tree */
    Lattice lattice;

    size_t count;
    uint32_t corral[MOST_AXES + 1];
    double weights[MOST_AXES + 1];
    /* The edges from the first of the corral are Q R. Each has a column of `axes` numbers in both.
     */
    double *q, *r;
} NearestFinder;

/* There must be a corner or more, and they must stay where they are. */
NearestFinder *nearest_finder_new(ExactPool *pool, const Cloud *corners);
void nearest_finder_free(NearestFinder *finder); /* or NULL */

/* For a query that is outside. Returns the distance, to within DISTANCE_ERROR and above 0. */
double nearest_find(NearestFinder *finder, const double *query, double *nearest);

/* The same in integers, each result rounded once. It starts from the finder's corral, which may be
 * any one or more corners. */
double nearest_find_exactly(NearestFinder *finder, const double *query, double *nearest);

#endif
