#ifndef CHULL_SPACE_SIEVE_BUILD_H
#define CHULL_SPACE_SIEVE_BUILD_H

#include "geom/sieve3.h"
#include "space/surface.h"

enum {
    SIEVE3_LONGEST_SIDE = 192
};

/* Rebuilds the sieve with side x side boxes of 16 bytes, or none if `side` is small. */
void sieve3_build(Sieve3 *sieve, Kernel *kernel, const Surface *surface, size_t side);

/* The side that repays its cost when this many points will be tested. Boxes cost side^2, and about
 * 3 / side of a ball's points slip past them. */
static inline size_t sieve3_side_for(size_t points)
{
    return points < 256 ? 0 : size_min((size_t)cbrt(4 * (double)points), SIEVE3_LONGEST_SIDE);
}

#endif
