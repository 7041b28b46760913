/* A convex polygon that is searched rather than read, however its corners are stored. */
#ifndef CHULL_GEOM_CIRCUIT_H
#define CHULL_GEOM_CIRCUIT_H

#include "geom/polygon.h"

/* True corners have positions that rise anticlockwise, perhaps with gaps: 0 for the smallest,
 * `turn` for the largest, `total` for the smallest again, and so on for one more round. */
typedef struct Circuit Circuit;
struct Circuit {
    const void *store;
    size_t turn, total;
    const Point *(*corner)(const Circuit *circuit, size_t position);
    size_t (*next)(const Circuit *circuit, size_t position);
    size_t (*previous)(const Circuit *circuit, size_t position);
    /* The start of an edge between two corners, such that bisection takes O(log n) steps. */
    size_t (*middle)(const Circuit *circuit, size_t from, size_t to);
};

Circuit circuit_of(const Polygon *polygon);

/* Whether every corner between `from` and `to` is within the distance of the segment that joins
 * them. If not, `*farthest` is the first of those farthest from its line. O(log n), except for
 * corners that overhang an end of the segment and are at nearly that distance from it. */
bool circuit_arc_is_near(Kernel *kernel, const Circuit *circuit, size_t from, size_t to,
                         double distance, size_t *farthest);

#endif
