/* Working coordinates, in which a set is round however it was turned, stretched or moved.
 *
 * The map y = T (x - mean) - shift is chosen in floating point, but is then taken as exact. Being
 * affine, it changes no answer. T whitens the set, and the shift puts the origin in the middle of
 * a large simplex of its points. */
#ifndef CHULL_POLYTOPE_FRAME_H
#define CHULL_POLYTOPE_FRAME_H

#include "polytope/linear.h"

typedef struct {
    size_t dimension;
    double *matrix; /* T, lower triangular, by rows */
    double *mean, *shift;
    double *low, *high; /* the set's bounding box, before the map */
    double margin; /* a point that is beyond it by this share of its largest value is truly so */

    double reach; /* at least 1; no true coordinate of the set is larger */
    /* For any vector a and any point y within reach, a . y as computed from the rounded coordinates
     * is within `error` x l1_norm(a) of the truth. It is infinite if nothing was proved. */
    double error;

    uint32_t simplex[MOST_LIFTED_AXES + 1]; /* the origin is strictly inside it */
    double *barycentric; /* a row for each of its points: a gradient, and the value at the origin */
    double inverse_radius; /* it holds every point with no coordinate above 1 / inverse_radius */
} Frame;

/* Replaces the coordinates of `count` points, which have that relative error, by working ones.
 * Returns false if it cannot prove that they span their space, or keep the error below the most.
 * The coordinates and the simplex are then of no use. Either way the frame must be freed. */
bool frame_fit(Frame *frame, double *points, size_t count, size_t dimension, double relative_error,
               double most_error);

/* Maps the first `size` coordinates of any point, or returns false if they show it to be outside
 * the set's hull. */
bool frame_map(const Frame *frame, const double *at, size_t size, double *working);

/* The value that has `rank` others before it in order. It spoils them, and suits only a few. */
double value_of_rank(double *values, size_t count, size_t rank);

void frame_free(Frame *frame);

#endif
