/* The intersection of halfspaces, in integers, by cutting a simplex with each in random order
 * (Clarkson and Shor 1989).
 *
 * A vertex that is on a cutting hyperplane is kept, as if that were moved infinitesimally outward.
 * So the polytope stays simple: each vertex is on `axes` hyperplanes and has as many neighbours,
 * although several vertices may be at one place. */
#ifndef CHULL_OVERLAP_CLIPPING_H
#define CHULL_OVERLAP_CLIPPING_H

#include "geom/polytope.h"
#include "polytope/basis.h"

/* A homogeneous row or column, with a copy from integers_scale for the filter. */
typedef struct {
    mpz_ptr exact;
    double *scaled;
} Homogeneous;

typedef struct {
    Homogeneous place;    /* the cofactors of its hyperplanes, with a positive weight */
    uint32_t *planes;     /* the halfspaces that it is on */
    uint32_t *neighbours; /* along the edge that leaves each of those */
    uint32_t conflicts;   /* the first in a list of halfspaces that it is outside */
    uint32_t tested;      /* the latest halfspace that it was found to be inside */
    bool is_gone;
} Vertex;

typedef LIST_OF(Vertex) Vertices;

typedef enum {
    CLIPPED_SOLID,
    CLIPPED_AWAY, /* what is left is empty or flat */
    CLIPPED_PAST_LIMIT
} Clipped;

/* The unit cube takes this many rows. */
static inline size_t cube_rows(size_t axes)
{
    return 2 * axes + 1;
}

/* Sets those rows, which start zeroed. */
void clipping_set_cube(mpz_ptr rows, size_t axes);

typedef struct {
    size_t leading; /* so many of the last rows cut first */
    size_t unseen; /* if the others are a sample, how many were left out; they count in forecasts */
} CutOrder;

/* `rows` has `count` halfspaces as in polytope/halfspaces.h, starting with the cube's. Fills the
 * empty `vertices`, which must be freed whatever the outcome. */
Clipped clipping_find(mpz_ptr rows, size_t count, CutOrder order, size_t axes, Vertices *vertices);

void vertices_free(Vertices *vertices, size_t axes);

/* The sign of the product of a row and a column of `size` integers. `product` is scratch. */
int homogeneous_side(Homogeneous row, Homogeneous column, size_t size, mpz_ptr product);

#endif
