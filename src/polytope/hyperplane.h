/* The exact side of a hyperplane on which a site lies. The hyperplane passes through as many
 * independent sites as they have dimensions, and has the frame's simplex on or beneath it. */
#ifndef CHULL_POLYTOPE_HYPERPLANE_H
#define CHULL_POLYTOPE_HYPERPLANE_H

#include "polytope/sites.h"

enum {
    BENEATH = -1,
    ON_HYPERPLANE = 0,
    BEYOND = 1
};

/* Sets the `normal` a for which the height of y is a . y - 1, in working coordinates. Returns a
 * bound on the error of the computed height of any point within the frame's reach.
 *
 * If each entry of a is within e of the true one, that adds at most e n reach in n dimensions. The
 * frame's error covers the rest of the dot product, and the subtraction adds u times the result. */
static inline double hyperplane_through(const Sites *sites, const uint32_t *ids, double *normal)
{
    const Frame *frame = &sites->frame;
    const size_t size = sites->dimension;
    const double error = linear_normal(sites->working, ids, size, frame->error, normal);
    return isinf(error) ? error
                        : error * (double)size * frame->reach +
                              1.5 * frame->error * l1_norm(normal, size) + 2 * ROUNDOFF;
}

/* The height again, from the normal and error that hyperplane_through gave. Its bound is smaller
 * for a site that is near the hyperplane's own. */
Estimate hyperplane_near_height(const Sites *sites, const uint32_t *ids, const double *normal,
                                double error, uint32_t site);

/* A hyperplane's equation, which is positive beyond it. */
typedef struct {
    uint32_t *ids;
    mpz_ptr exact;   /* for a site's column */
    double *rounded; /* the constant, and then a factor for each spanning axis of the points */
} Equation;

/* Decides the tests that the filter leaves. Start from `{.sites = sites}`. */
typedef struct {
    Sites *sites;
    double least_height; /* of a site that is not on the hyperplane; 0 until it is needed */
    Basis basis;
    Equation *recent; /* a hash table, in which a new one replaces an old one */
} TieBreaker;

void tie_breaker_free(TieBreaker *ties);

/* `most_height` is a bound on the size of the true height. */
int hyperplane_side_exact(TieBreaker *ties, const uint32_t *ids, uint32_t site, double most_height);

static inline int hyperplane_side(TieBreaker *ties, const uint32_t *ids, const double *normal,
                                  uint32_t site, Estimate height)
{
    if (__builtin_expect(fabs(height.value) > height.error, 1))
        return height.value > 0 ? BEYOND : BENEATH;
    height = hyperplane_near_height(ties->sites, ids, normal, height.error, site);
    if (fabs(height.value) > height.error)
        return height.value > 0 ? BEYOND : BENEATH;
    return hyperplane_side_exact(ties, ids, site, 2 * height.error);
}

#endif
