/* An affine map under which a set in the plane or in space is round, however it was turned or
 * stretched. It is chosen in floating point and then taken as exact. The true image of a point is
 * that of the numbers which its coordinates stand for. */
#ifndef CHULL_GEOM_SHEAR_H
#define CHULL_GEOM_SHEAR_H

#include <math.h>

#include "geom/cloud.h"
#include "geom/exact.h"

/* The image of x is matrix (x - centre). Lengths among images are sums of sizes. */
typedef struct {
    double centre[3];
    double matrix[3][3]; /* lower triangular */
    double stretch[3];   /* the length of each column, and 1000u of it more */
    double error;        /* the part of an image's error that is the same for all */
} Shear;

/* For two or three axes. */
Shear shear_fit(const Cloud *points);

/* Maps `near`. The result is within shear_rounding plus shear_width of the true image of any point
 * of the box up to -`minus_far`.
 *
 * Let u = 2^-53 and X = near - centre. On each axis, what a number in the box stands for is within
 * width + u (|X| + width + |centre|) of `near`, and rounding X and three products adds 4u |X|. Each
 * such error moves the image by at most `stretch` times itself, and shear->error has the centre's
 * part twice over. Of the 256u |X| that are allowed, over 240u are spare, which is at least 240u
 * times the image's length: enough for the caller's own roundings. */
PER_DIMENSION void shear_map(const Shear *shear, size_t size, const double *near, double *image)
{
    double centred[3];
#pragma GCC unroll 3
    for (size_t i = 0; i < size; i++) {
        centred[i] = near[i] - shear->centre[i];
        image[i] = shear->matrix[i][0] * centred[0];
#pragma GCC unroll 3
        for (size_t j = 1; j <= i; j++)
            image[i] += shear->matrix[i][j] * centred[j];
    }
}

/* It may itself be short by 8u of its size. */
static inline double shear_rounding(const Shear *shear, size_t size, const double *near)
{
    double error = shear->error;
    for (size_t i = 0; i < size; i++)
        error += shear->stretch[i] * (0x1p-45 * fabs(near[i] - shear->centre[i]));
    return error;
}

PER_DIMENSION double shear_width(const Shear *shear, size_t size, const double *near,
                                 const double *minus_far)
{
    double minus_width = shear->stretch[0] * (minus_far[0] + near[0]);
#pragma GCC unroll 3
    for (size_t i = 1; i < size; i++)
        minus_width += shear->stretch[i] * (minus_far[i] + near[i]);
    return -minus_width;
}

/* Overflow makes it NaN. The error leaves out the last rounding of each coordinate. */
typedef struct {
    double at[3], error;
} FineImage;

enum {
    FINE_BATCH = 128
};

/* Maps up to FINE_BATCH points in double-double arithmetic, for a set whose thickness is near the
 * spacing of doubles. Their indices are not read, so a lone point needs none. */
void shear_map_finely(const Shear *shear, size_t size, Model model, const double *records,
                      size_t count, FineImage *images);

#endif
