#include "polytope/margin.h"

#include "polytope/halfspaces.h"
#include "polytope/scaled.h"
#include "polytope/summit.h"

/* The most that a rough normal may add to the error of a height. */
#define ROUGH_ERROR 0x1p-22

struct MarginFinder {
    ExactPool *pool;
    const Faces *facets;
    Scaled scaled;
    Halfspaces exact;
    double *planes; /* for each facet, a unit normal and then the origin's height */
    bool *is_fine;  /* whether that normal is the exact one, rounded */
    SummitTree tree;
};

static double *plane_of(const MarginFinder *finder, size_t facet)
{
    return finder->planes + facet * (finder->scaled.corners.axes + 1);
}

static void finish_plane(MarginFinder *finder, size_t facet)
{
    const size_t axes = finder->scaled.corners.axes;
    double *plane = plane_of(finder, facet);
    normalise_vector(plane, axes);
    plane[axes] = -dot_product(
        plane, scaled_row(&finder->scaled, face_at(finder->facets, facet).at[0]), axes);
}

static const double *fine_plane(MarginFinder *finder, size_t facet)
{
    if (!finder->is_fine[facet]) {
        integers_scale(halfspace_of_facet(&finder->exact, face_at(finder->facets, facet)) + 1,
                       finder->scaled.corners.axes, plane_of(finder, facet));
        finish_plane(finder, facet);
        finder->is_fine[facet] = true;
    }
    return plane_of(finder, facet);
}

/* The normal a has a . y = 1 for corners y taken from their computed mean. It points outwards if
 * the true mean, which is within `drift`, is beneath that. An error e in its n entries turns it by
 * at most 2 e sqrt(n) / |a|, and the hull is at most 2 sqrt(n) across. */
static void set_rough_planes(MarginFinder *finder)
{
    const Scaled *scaled = &finder->scaled;
    const size_t axes = scaled->corners.axes;
    const size_t count = scaled->corners.count;
    const double drift = scaled->slack + 2 * (double)count * ROUNDOFF;
    double mean[MOST_AXES] = {0};
    for (size_t i = 0; i < count; i++)
        add_multiple(mean, 1 / (double)count, scaled_row(scaled, i), axes);
    double *centred = memory_new(count, axes * sizeof *centred);
    for (size_t i = 0; i < count * axes; i++)
        centred[i] = scaled->rows[i] - mean[i % axes];
    for (size_t facet = 0; facet < face_count(finder->facets); facet++) {
        double *normal = plane_of(finder, facet);
        const double error = linear_normal(centred, face_at(finder->facets, facet).at, axes,
                                           scaled->slack + 2 * ROUNDOFF, normal);
        if (isfinite(error) && l1_norm(normal, axes) * drift < 0.5 &&
            5 * (double)axes * error < ROUGH_ERROR * sqrt(dot_product(normal, normal, axes)))
            finish_plane(finder, facet);
        else
            fine_plane(finder, facet);
    }
    free(centred);
}

MarginFinder *margin_finder_new(ExactPool *pool, const Polytope *hull)
{
    const size_t size = hull->corners.axes + 1;
    const size_t count = face_count(&hull->faces);
    MarginFinder *finder = memory_new(1, sizeof *finder);
    *finder = (MarginFinder){.pool = pool,
                             .facets = &hull->faces,
                             .scaled = scaled_new(pool->model, &hull->corners),
                             .planes = memory_new(count, size * sizeof(double)),
                             .is_fine = memory_zeroed(count, sizeof(bool))};
    halfspaces_start(&finder->exact, pool->model, &hull->corners);
    set_rough_planes(finder);
    finder->tree = summit_tree_new(finder->planes, count, size);
    return finder;
}

void margin_finder_free(MarginFinder *finder)
{
    if (!finder)
        return;
    scaled_free(&finder->scaled);
    halfspaces_free(&finder->exact);
    free(finder->planes);
    free(finder->is_fine);
    summit_tree_free(&finder->tree);
    free(finder);
}

static double exact_depth(MarginFinder *finder, size_t facet, const double *query)
{
    Halfspaces *hull = &finder->exact;
    ExactPool *pool = finder->pool;
    const size_t axes = hull->corners.axes;
    const size_t used = pool->used;
    mpz_srcptr row = halfspace_of_facet(hull, face_at(finder->facets, facet));
    lattice_column_at(&hull->lattice, query, hull->column);
    Exact *height = exact_count(pool, 0);
    Exact *square = exact_count(pool, 0);
    integers_dot(height->integer, row, hull->column, axes + 1);
    height->exponent = hull->unit;
    integers_dot(square->integer, row + 1, row + 1, axes);
    mpz_mul(square->integer, square->integer, hull->column);
    mpz_mul(square->integer, square->integer, hull->column);
    const double depth = -exact_round_over_root(pool, height, square);
    pool->used = used;
    return larger(depth, DBL_TRUE_MIN);
}

/* A fine height is off by the slacks of the query and of a corner, and by less than as much again
 * for the normal's length and the last sum. */
double margin_find(MarginFinder *finder, const double *query)
{
    const Scaled *scaled = &finder->scaled;
    const size_t axes = scaled->corners.axes;
    double row[MOST_AXES + 1];
    const double error = 3 * (scaled->slack + scaled_place(scaled, query, row));
    row[axes] = 1;
    summit_contenders(&finder->tree, row, ROUGH_ERROR + error);
    const IdList *found = &finder->tree.found;
    double least = INFINITY;
    for (size_t i = 0; i < found->count; i++)
        least = smaller(least, -dot_product(fine_plane(finder, found->at[i]), row, axes + 1));
    if (error < DISTANCE_ERROR * least && scaled_is_moderate(scaled))
        return ldexp(least, scaled->exponent);
    double margin = INFINITY;
    for (size_t i = 0; i < found->count; i++)
        if (-dot_product(plane_of(finder, found->at[i]), row, axes + 1) <= least + 2 * error)
            margin = smaller(margin, exact_depth(finder, found->at[i], query));
    return margin;
}
