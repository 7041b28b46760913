/* Coordinates in which a set is about as wide in every direction. The map is affine, so it keeps
 * hulls and ratios of volumes, but it is in floating point and only guides a choice. */
#ifndef CHULL_SPACE_NORMALISATION_H
#define CHULL_SPACE_NORMALISATION_H

#include "geom/vector.h"

/* The gap between doubles, in the units below. */
#define NORMALISATION_GRAIN 0x1p-53

typedef struct {
    Vector scale; /* powers of two that bring each coordinate below 1, so that all round alike */
    Vector origin, axes[3]; /* after that scaling; the axes are orthonormal, the longest first */
    double reach[3];        /* from the origin along each axis */
    size_t wide;            /* how many axes reach clearly farther than rounding errors */
    size_t varying;         /* how many coordinates are not constant; further axes are zero */
} Normalisation3;

/* O(n), for one point or more. */
Normalisation3 normalisation_of(const Point3 *points, size_t count);

/* The points along the wide axes, from -1 to 1, and 0 along the others. An index is a position. */
Point3List normalisation_apply(const Normalisation3 *map, const Point3 *points, size_t count);

/* The place at these distances along the axes. It may not be finite. */
Point3 normalisation_undo(const Normalisation3 *map, const double along[3]);

/* Roughly the set's length over its thickness, if it has three wide axes. */
double normalisation_aspect(const Normalisation3 *map);

#endif
