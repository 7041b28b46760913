/* A simplex of a side with its supporting hyperplane, and the dual simplex method, in integers. */
#ifndef CHULL_SIDE_SUPPORT_H
#define CHULL_SIDE_SUPPORT_H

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

/* These two are for a point of the sites' flat, or a row of the amounts. The first fails unless the
 * point is over the simplex. The second moves the simplex until it is, and gives a gap of minus
 * infinity if the point is outside the members' projection. */
bool support_measure(Support *support, Envelope *envelope, ExactPool *pool, const double *at,
                     Gap *gap);
Gap support_walk(Support *support, Envelope *envelope, ExactPool *pool, const double *at);

#endif
