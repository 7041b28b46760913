/* A hull's corners, moved to the origin and scaled by a power of 2 to coordinates below 1. Unlike a
 * frame, this keeps angles, so distances can be measured in it.
 *
 * A point's slack bounds the error of its computed height along a unit vector, against the number
 * that it stands for. It leaves 4u of the point's length to spare for the error of that vector. */
#ifndef CHULL_POLYTOPE_SCALED_H
#define CHULL_POLYTOPE_SCALED_H

#include <float.h>

#include "geom/exact.h"
#include "polytope/linear.h"

/* A distance in floating point is taken if it is proved to within this share of itself. */
#define DISTANCE_ERROR 0x1p-30

typedef struct {
    Model model;
    Cloud corners; /* a view */
    double *origin, *rows;
    int exponent; /* of the unit */
    double slack; /* the largest of the corners' */
} Scaled;

/* There must be a corner or more, and they must stay where they are. */
Scaled scaled_new(Model model, const Cloud *corners);
void scaled_free(Scaled *scaled);

/* Sets any point's row, and returns its slack. Either may overflow. */
double scaled_place(const Scaled *scaled, const double *at, double *row);

static inline const double *scaled_row(const Scaled *scaled, size_t corner)
{
    return scaled->rows + corner * scaled->corners.axes;
}

/* Whether lengths can be scaled back without overflow or underflow. */
static inline bool scaled_is_moderate(const Scaled *scaled)
{
    return abs(scaled->exponent) < 960;
}

/* Makes it a unit vector, and returns its former length. */
static inline double normalise_vector(double *vector, size_t size)
{
    const double length = sqrt(dot_product(vector, vector, size));
    for (size_t j = 0; j < size; j++)
        vector[j] /= length;
    return length;
}

#endif
