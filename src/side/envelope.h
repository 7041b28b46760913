/* Beyond the plane, a side is taken as a function over its projection: the lower convex envelope of
 * its corners' heights. Its value at q is that of a linear program:
 *     minimise the sum of w_i h_i, for weights w >= 0 that sum to 1 and have sum of w_i x_i = q.
 * A basis whose hyperplane has no corner below it is a simplex of the side, and the dual simplex
 * method is a walk from one such to the next. So only the simplices on the way are ever found. */
#ifndef CHULL_SIDE_ENVELOPE_H
#define CHULL_SIDE_ENVELOPE_H

#include "side/corners.h"

/* Threads may share it. It must stay where it is. */
typedef struct {
    Side side;
    Kernel kernel;
    Sites sites;    /* the plain hull's corners, so every point is within the frame's reach */
    size_t size;    /* how many corners a simplex has; 0 if every point is on the side */
    IdList members; /* the sites that may be corners of the side */
    Faces stars;    /* for each site, the members that share a face with it; or else empty */
} Envelope;

void envelope_start(Envelope *envelope, const HullSide *part);
void envelope_free(Envelope *envelope);

/* The members that a hyperplane through this one must be tested against: if none of these is below
 * it, no member is. A star is enough, as the edges at a corner span a cone that holds the hull. */
static inline Face envelope_rivals(const Envelope *envelope, uint32_t member)
{
    return face_count(&envelope->stars) > 0 ? face_at(&envelope->stars, member)
                                            : (Face){envelope->members.at, envelope->members.count};
}

#endif
