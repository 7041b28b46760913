/* Points as exact integers. Each axis has a unit of its own: the largest power of the model's base
 * of which all its coordinates are multiples. Most sets never need this, so it is made on demand.
 */
#ifndef CHULL_POLYTOPE_LATTICE_H
#define CHULL_POLYTOPE_LATTICE_H

#include "geom/predicates.h"
#include "polytope/basis.h"

typedef struct {
    Model model;
    Mixture mixture;
    size_t axes, stride;                 /* of the points; and how many numerals each has */
    Numeral *numerals;                   /* NULL until the lattice is made */
    int32_t exponents[MOST_LIFTED_AXES]; /* of the units */
} Lattice;

/* Of the points at these positions in the cloud, or for NULL, of its first `count`. */
void lattice_make(Lattice *lattice, Model model, const Cloud *points, const uint32_t *positions,
                  size_t count);

/* The same for records that may be mixtures. Their amounts are homogeneous coordinates already,
 * with the total for the weight, so nothing need be divided. */
void lattice_make_mixed(Lattice *lattice, const Kernel *kernel, const Cloud *points,
                        const uint32_t *positions, size_t count);

/* Gives the first `count` axes the finest of their units, and returns its exponent. */
int32_t lattice_share_unit(Lattice *lattice, size_t count);

/* Sets the homogeneous `column` of one of its points on these axes, or for NULL, on the first. */
void lattice_column(const Lattice *lattice, size_t point, const uint8_t *axes, size_t count,
                    mpz_ptr column);

/* The same on every axis for any record at all. */
void lattice_column_at(const Lattice *lattice, const double *at, mpz_ptr column);

/* Multiplies by a power of the base. */
void lattice_shift(const Lattice *lattice, mpz_ptr value, int32_t places);

#endif
