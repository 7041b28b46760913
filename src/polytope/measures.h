/* The volume of a hull, exact and then rounded once, and the area of its boundary, which is carried
 * to about 30 digits and then rounded. Either is infinite on overflow. */
#ifndef CHULL_POLYTOPE_MEASURES_H
#define CHULL_POLYTOPE_MEASURES_H

#include "polytope/cones.h"

/* Sets those of the two that are `wanted`. The sites lack at most one dimension. If they do, the
 * volume is 0 and the area is that of both sides. */
void polytope_measure(const Triangulation *triangulation, unsigned wanted, size_t threads,
                      Polytope *hull);

/* The stages of that, for the tests. The first sums the cones in the barycentric coordinates of the
 * frame's simplex, for which it resets the basis. The second sets the exact sum of their
 * determinants in the lattice's units. */
ConeSums measure_cones(const Triangulation *triangulation, Basis *simplex, long *metric_scale,
                       size_t threads);
void measure_exactly(const Triangulation *triangulation, mpz_ptr sum);

#endif
