/* Hulls of a few points in a few dimensions, by trying every hyperplane in exact arithmetic. It
 * shares nothing with src/polytope. */
#ifndef CHULL_TESTS_POLYTOPE_REFERENCE_H
#define CHULL_TESTS_POLYTOPE_REFERENCE_H

#include "geom/exact.h"
#include "geom/polytope.h"

enum {
    REFERENCE_POINTS = 16,
    REFERENCE_AXES = 6
};

/* Sets of points are bits, by position in the cloud, and have every copy. */
typedef struct {
    size_t dimension;
    uint32_t corners, boundary;
    IdList facets; /* all the points on each, within the flat */
    double area, volume;
} ReferenceHull;

ReferenceHull reference_polytope(Model model, const Cloud *points, bool with_measures);

/* Of a point with respect to the hull of fewer than REFERENCE_POINTS. */
Location reference_location(Model model, const Cloud *points, const double *at);

/* What a double stands for. */
void rational_of(mpq_ptr value, Model model, double number);

typedef struct {
    mpq_t at[REFERENCE_AXES + 1][REFERENCE_AXES + 1];
} RationalMatrix;

void rational_matrix_start(RationalMatrix *matrix);
void rational_matrix_free(RationalMatrix *matrix);

/* Of the upper left part, which is overwritten. */
void rational_determinant(mpq_ptr determinant, RationalMatrix *matrix, size_t size);

#endif
