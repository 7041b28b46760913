/* A simplex's error bounds the height of any point within the frame's reach, and the hull is within
 * that reach. So a convex body that has its middle there, and whose computed heights are all below
 * minus that error, is strictly inside the hull. */
#include "polytope/triangulation.h"

/* Covers the rounding of the few operations on positive numbers that give a size. */
#define SHRINK (1 - 0x1p-40)

/* How far beneath the simplex a point surely is, in heights. The error is taken a second time for
 * the rounding of what the point's depth is compared with. */
static double depth_beneath(const Simplex *simplex, const double *working, size_t size)
{
    const double depth = 1 - dot_product(simplex->normal, working, size) - 2 * simplex->error;
    return depth > 0 ? depth : 0;
}

/* The ellipsoid is a ball about the mean in working coordinates. */
static double largest_radius(const Triangulation *triangulation)
{
    const Frame *frame = &triangulation->sites->frame;
    const size_t size = frame->dimension;
    double mean[MOST_AXES];
    if (!frame_map(frame, frame->mean, frame->dimension, mean))
        return 0;
    double radius = INFINITY;
    for (size_t id = 0; id < triangulation->count && radius > 0; id++) {
        const Simplex *simplex = simplex_at(triangulation, size, id);
        const double depth = depth_beneath(simplex, mean, size);
        const double length = sqrt(dot_product(simplex->normal, simplex->normal, size));
        radius = depth > 0 ? smaller(radius, depth / length) : 0;
    }
    return radius * SHRINK;
}

/* The box is the bounding box, shrunk about its middle. Its sides are drawn in by the difference
 * between a number and what it stands for, and by their own rounding. */
static void fit_box(EllipsoidFilter *filter, const Triangulation *triangulation)
{
    const Frame *frame = &triangulation->sites->frame;
    const size_t size = frame->dimension;
    double middle[MOST_AXES] = {0};
    double halves[MOST_AXES] = {0};
    double working[MOST_AXES];
    for (size_t j = 0; j < size; j++) {
        halves[j] = (frame->high[j] - frame->low[j]) / 2;
        middle[j] = frame->low[j] + halves[j];
    }
    double share = frame_map(frame, middle, frame->dimension, working) ? 1 : 0;
    for (size_t id = 0; id < triangulation->count && share > 0; id++) {
        const Simplex *simplex = simplex_at(triangulation, size, id);
        double rise = 0;
        for (size_t j = 0; j < size; j++) {
            double slope = 0;
            for (size_t i = j; i < size; i++)
                slope += simplex->normal[i] * frame->matrix[i * size + j];
            rise += fabs(slope) * halves[j];
        }
        const double depth = depth_beneath(simplex, working, size);
        share = depth > 0 ? smaller(share, depth / rise) : 0;
    }
    for (size_t j = 0; j < size; j++) {
        const double half = (share * halves[j] - 8 * ROUNDOFF * fabs(middle[j])) * SHRINK;
        filter->axes[j].box = (Interval){middle[j] - half, -(middle[j] + half)};
    }
}

void ellipsoid_filter_build(EllipsoidFilter *filter, const Triangulation *triangulation)
{
    const Frame *frame = &triangulation->sites->frame;
    const size_t size = frame->dimension;
    ellipsoid_filter_free(filter);
    if (triangulation->sites->flat.rows)
        return;
    const size_t bytes = size * size * sizeof(double);
    *filter = (EllipsoidFilter){memory_new(size, sizeof(EllipsoidAxis)),
                                memcpy(memory_new(bytes, 1), frame->matrix, bytes), size,
                                largest_radius(triangulation)};
    for (size_t j = 0; j < size; j++) {
        double stretch = 0;
        for (size_t i = j; i < size; i++)
            stretch += fabs(frame->matrix[i * size + j]);
        filter->axes[j].centre = frame->mean[j];
        filter->axes[j].stretch = stretch / SHRINK;
        filter->radius -= stretch * (2 * ROUNDOFF * fabs(frame->mean[j]) + 0x1p-1000);
    }
    fit_box(filter, triangulation);
}
