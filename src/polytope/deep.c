/* Which points to set aside while peeling. */
#include "polytope/hull.h"

#include "polytope/triangulation.h"

enum {
    MOST_SIMPLICES = 256 /* for each point of a sample */
};

/* How far out a point is on the ray from a sample's mean: 1 on its hull. That is the most that
 * any simplex's hyperplane gives, and a climb from neighbour to neighbour finds it. It gives 0
 * for a ray whose square is below `least`. */
static double gauge_at(const Triangulation *surface, const double *record, double least)
{
    const size_t size = surface->dimension;
    const double *shift = surface->sites->frame.shift;
    double ray[MOST_LIFTED_AXES];
    if (!sites_map(surface->sites, record, ray))
        return INFINITY;
    add_multiple(ray, 1, shift, size);
    if (dot_product(ray, ray, size) < least)
        return 0;
    double most = -INFINITY;
    for (uint32_t best = 0, from = UINT32_MAX; best != from;) {
        from = best;
        const uint32_t *around = simplex_neighbours(simplex_at(surface, size, from), size);
        for (size_t k = 0; k < size; k++) {
            const double value =
                dot_product(simplex_at(surface, size, around[k])->normal, ray, size);
            best = value > most ? around[k] : best;
            most = value > most ? value : most;
        }
    }
    return most;
}

void polytope_mark_deep(Solver *solver, const Cloud *sample, const Cloud *points, bool *is_deep)
{
    Sites sites;
    sites_start(&sites, &solver->kernel, sample, COARSE_FRAME);
    Triangulation surface = {0};
    const SimplexLimit limit = {most_simplices(sample->axes), MOST_SIMPLICES * sample->count};
    bool usable = !isinf(sites.frame.error) && triangulate(&surface, &sites, limit, NULL);
    const size_t size = surface.dimension;
    double steepest = 0; /* squared */
    for (size_t id = 0; usable && id < surface.count; id++) {
        Simplex *simplex = simplex_at(&surface, size, id);
        usable = !isinf(simplex->error);
        const double depth = 1 + dot_product(simplex->normal, sites.frame.shift, size);
        for (size_t j = 0; j < size; j++)
            simplex->normal[j] /= depth;
        steepest = larger(steepest, dot_product(simplex->normal, simplex->normal, size));
    }
    for (size_t i = 0; usable && i < points->count; i++)
        is_deep[i] = gauge_at(&surface, cloud_at(points, i), 1 / steepest) < 1;
    triangulation_free(&surface);
    sites_free(&sites);
}
