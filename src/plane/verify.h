/* An independent check. It shares only geom/ and the tolerance band with the solver. */
#ifndef CHULL_PLANE_VERIFY_H
#define CHULL_PLANE_VERIFY_H

#include "hull/verify.h"

/* A Geometry's check_layer. It takes O(log h) for each point. */
const char *verify_ring(Kernel *kernel, Claim *claim);

#endif
