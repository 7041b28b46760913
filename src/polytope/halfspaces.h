/* The exact equations of a hull's faces and of its flat, in any dimension.
 *
 * A halfspace is a row of axes + 1 integers, a constant and then an outward normal. Its product
 * with (1, x) is at most 0 inside, where x is in units of base^unit. The row that a function
 * returns lasts until the next call, and the caller may change it. */
#ifndef CHULL_POLYTOPE_HALFSPACES_H
#define CHULL_POLYTOPE_HALFSPACES_H

#include "geom/polytope.h"
#include "polytope/lattice.h"

typedef struct {
    Cloud corners; /* a view */
    Lattice lattice;
    int32_t unit;
    size_t dimension;
    Basis flat;         /* its free rows are the equations of the corners' flat */
    mpz_ptr directions; /* a homogeneous column for each of those that span the flat */
    Basis facet;        /* within the flat */
    mpz_ptr centre;     /* the sum of some corners' columns, strictly inside within the flat */
    mpz_ptr row, column, other;
} Halfspaces;

/* There must be a corner or more, and they must stay where they are. */
void halfspaces_start(Halfspaces *hull, Model model, const Cloud *corners);
void halfspaces_free(Halfspaces *hull);

/* For a facet of the hull within its flat, with its corners in any order. The normal lies in the
 * flat. */
mpz_ptr halfspace_of_facet(Halfspaces *hull, Face facet);

/* For an edge of an anticlockwise polygon in the plane, or a face in space that is anticlockwise
 * from outside. A face that is not planar gets its mean normal, and touches the hull. */
mpz_ptr halfspace_of_ring(Halfspaces *hull, Face ring);

/* One of the axes - dimension independent equations that hold on the whole flat. */
mpz_ptr halfspace_of_flat(Halfspaces *hull, size_t number);

void halfspace_reverse(mpz_ptr row, size_t axes);

/* Sets the unit normal and then the offset, each rounded once. The pool has the hull's model. */
void halfspace_round(const Halfspaces *hull, ExactPool *pool, mpz_srcptr row, double *equation);

#endif
