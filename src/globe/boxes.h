/* A sieve in typed degrees for a hull on the globe. */
#ifndef CHULL_GLOBE_BOXES_H
#define CHULL_GLOBE_BOXES_H

#include "geom/sieve.h"
#include "globe/outline.h"

/* Rebuilds the sieve from about `count` boxes, each over `margin` radians inside the outline, for
 * longitudes typed from `least` to `most`. It holds no longitude or latitude that is invalid. */
void boxes_build(Sieve *sieve, const Outline *outline, double margin, double least, double most,
                 size_t count);

/* Makes the sieve hold the valid places and no others, save those on the very limits. */
void boxes_hold_all(Sieve *sieve);

#endif
