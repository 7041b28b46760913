/* A simplex of a side with its supporting hyperplane, and the dual simplex method, in integers. */
#ifndef CHULL_SIDE_SUPPORT_H
#define CHULL_SIDE_SUPPORT_H

#include "base/random.h"
#include "side/envelope.h"
#include "side/height.h"

/* The basis has a row for each corner, which gives a point's weight for it. The last row stays
 * free, and gives the height above the simplex's hyperplane. A zeroed one may be set or freed. */
typedef struct {
    Basis basis;
    uint32_t *corners;   /* for each row */
    DoubleDouble *terms; /* of the height, once support_through has set them */
} Support;

void support_free(Support *support);

/* Finds some simplex of the side, from one member or more. Fails if they span too small a flat. */
bool support_first(Support *support, Envelope *envelope);

/* Takes these members for its corners, and returns whether they make a simplex of the side. */
bool support_through(Support *support, Envelope *envelope, const uint32_t *corners, bool filtered);

/* Whether no member is below its hyperplane. The filter may be NULL. */
bool support_holds(Support *support, Envelope *envelope, const Height *filter);

static inline Height support_height(const Support *support, const Envelope *envelope)
{
    return (Height){envelope->sites.model, envelope->size, envelope->sites.flat.spanning,
                    support->terms};
}

void support_copy(Support *to, const Support *from);

/* These two are for a point whose projection is in the sites' flat. The first fails unless the
 * point is over the simplex. The second moves the simplex until it is, if there is such a place. */
bool support_measure(Support *support, Envelope *envelope, ExactPool *pool, const double *at,
                     Gap *gap);
Gap support_walk(Support *support, Envelope *envelope, ExactPool *pool, const double *at);

/* A facet with more corners than a simplex could give a point many sets of weights. So that one is
 * given however the point was reached, it is the set with the least weighted sum of these. */
static inline uint32_t tie_cost(uint32_t member)
{
    return (uint32_t)(scramble(member + 1U) >> 40);
}

/* The lowest member on the hyperplane that would lower that sum, or NO_SITE. */
uint32_t support_usurper(Support *support, Envelope *envelope);

/* These two are for a point over the simplex. The first moves that within its facet until it has no
 * usurper. The second gives the weights that are not 0, by rising index, and counts them. */
void support_settle(Support *support, Envelope *envelope, const double *at);
size_t support_weights(Support *support, Envelope *envelope, ExactPool *pool, const double *at,
                       Weight *weights);

#endif
