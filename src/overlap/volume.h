/* The volume of a polytope that clipping has left. */
#ifndef CHULL_OVERLAP_VOLUME_H
#define CHULL_OVERLAP_VOLUME_H

#include "overlap/clipping.h"

/* A solid, with what is known of it. */
typedef struct {
    size_t axes, planes;
    const Vertices *vertices;
    mpz_srcptr sides; /* of an upright box that holds it */
} ClippedSolid;

/* Sets the volume as a fraction, to 1 part in 2^60 however thin the solid is. Returns false if that
 * would take too long. */
bool clipped_volume(const ClippedSolid *solid, mpz_ptr above, mpz_ptr below);

#endif
