/* The volume of a polytope that clipping has left. */
#ifndef CHULL_OVERLAP_VOLUME_H
#define CHULL_OVERLAP_VOLUME_H

#include "overlap/clipping.h"

/* The vertices are those of a solid, and came from these rows. Sets the volume as a fraction, to
 * 1 part in 2^64 however thin the solid is. */
void clipped_volume(const Vertices *vertices, mpz_srcptr rows, size_t axes, mpq_ptr volume);

#endif
