/* The tolerance band in space: the points within a distance of a hull's boundary, decided
 * exactly. */
#ifndef CHULL_SPACE_BAND_H
#define CHULL_SPACE_BAND_H

#include "geom/polytope.h"
#include "space/distance.h"

typedef struct BandNode BandNode;

/* A bounding volume hierarchy over the triangles of the faces. The hull must outlive it. */
typedef struct {
    Tolerance3 tolerance;
    LIST_OF(Triangle) triangles;
    BandNode *nodes;
} Band3;

/* O(h log h), for a hull of any dimension. */
Band3 band3_new(const Polytope *hull, double distance);
void band3_free(Band3 *band);

/* A triangle of the hull's corners that is within the distance of the point, or NULL. */
const Triangle *band3_find(Kernel *kernel, const Band3 *band, const Point3 *point);

#endif
