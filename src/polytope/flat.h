/* The smallest flat that holds a set, found exactly, and coordinates within it in which the set is
 * not thin. This serves where floating point cannot tell the set from a flat one. */
#ifndef CHULL_POLYTOPE_FLAT_H
#define CHULL_POLYTOPE_FLAT_H

#include "polytope/lattice.h"

/* The relative error of a coordinate in the flat: two truncations and a division. */
#define FLAT_ERROR (6 * 0x1p-53)

typedef struct {
    size_t axes, dimension;
    uint8_t spanning[MOST_LIFTED_AXES]; /* the first axes on which the flat projects one to one */
    /* A row for each axis, to multiply a homogeneous column. That of a spanning axis gives a
     * coordinate, times 2^scale. Any other is an equation of the flat. */
    mpz_ptr rows;
    long scales[MOST_LIFTED_AXES];
} Flat;

/* Returns a new array of the points' coordinates, none above 1 in size. `simplex` is set to points
 * that span the flat. */
double *flat_find(Flat *flat, const Lattice *lattice, size_t count, uint32_t *simplex);

/* Gives the coordinates of any point, as far as its first `axes` decide them, or false if those
 * show it to be off the flat or far from the set. */
bool flat_coordinates(const Flat *flat, const Lattice *lattice, const double *at, size_t axes,
                      double *coordinates);

static inline mpz_ptr flat_row(const Flat *flat, size_t axis)
{
    return flat->rows + axis * (flat->axes + 1);
}

void flat_free(Flat *flat);

#endif
