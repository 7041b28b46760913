/* Whether two hulls share a point, in any dimension. It is decided exactly, and needs no facets. */
#ifndef CHULL_OVERLAP_MEETING_H
#define CHULL_OVERLAP_MEETING_H

#include "geom/cloud.h"
#include "geom/predicates.h"

/* Each cloud has the one or more corners of a hull. */
bool hulls_meet(Kernel *kernel, const Cloud *a, const Cloud *b);

#endif
