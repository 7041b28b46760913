#include "polytope/reserves.h"

#include "polytope/triangulation.h"

enum {
    LAYERS_ACTIVE = 24, /* divide only if the active points would fill this many layers */
    LEAST_FILTERED = 1 << 16,
    FILTER_STEP = 64,
    SAMPLE_STEP = 32,
    LEAST_SAMPLE = 1024,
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

static void swap_points(Reserves *reserves, size_t a, size_t b)
{
    record_swap(cloud_at(reserves->points, a), cloud_at(reserves->points, b),
                reserves->points->axes);
    const uint16_t mark = reserves->marks[a];
    reserves->marks[a] = reserves->marks[b];
    reserves->marks[b] = mark;
}

/* Moves the deeper active points to the front of those, and counts them. */
static size_t gather_deep(Reserves *reserves, Triangulation *surface)
{
    const size_t size = surface->dimension;
    double steepest = 0; /* squared */
    for (size_t id = 0; id < surface->count; id++) {
        Simplex *simplex = simplex_at(surface, size, id);
        if (isinf(simplex->error))
            return 0;
        const double depth = 1 + dot_product(simplex->normal, surface->sites->frame.shift, size);
        for (size_t j = 0; j < size; j++)
            simplex->normal[j] /= depth;
        steepest = larger(steepest, dot_product(simplex->normal, simplex->normal, size));
    }
    const Cloud active = reserves_active(reserves);
    const size_t first = reserves->ends[reserves->depth];
    size_t deep = 0;
    for (size_t i = 0; i < active.count; i++)
        if (gauge_at(surface, cloud_at(&active, i), 1 / steepest) < 1)
            swap_points(reserves, first + deep++, first + i);
    return deep;
}

/* Moves to the front of a new reserve the points that the hull of a sample of it surely holds. */
static size_t gather_held(Reserves *reserves, Solver *solver, const Cloud *reserve)
{
    if (reserve->count < LEAST_FILTERED || solver->kernel.mixture.kind)
        return 0;
    Cloud sample = cloud_sample(reserve, reserve->count / FILTER_STEP);
    InteriorFilter filter = {0};
    polytope_find(solver, &(HullRequest){.method = BY_COST}, &sample,
                  (HullResults){.filter = &filter.ellipsoid});
    const size_t first = reserves->ends[reserves->depth];
    size_t held = 0;
    for (size_t i = 0; i < reserve->count; i++)
        if (filter_holds_point(&filter, reserve->axes, cloud_at(reserve, i)))
            swap_points(reserves, first + held++, first + i);
    filter_free(&filter);
    cloud_free(&sample);
    return held;
}

static bool set_aside(Reserves *reserves, Solver *solver, size_t deep)
{
    const size_t first = reserves->ends[reserves->depth];
    const Cloud reserve = cloud_slice(reserves->points, first, deep);
    const size_t held = gather_held(reserves, solver, &reserve);
    const Cloud rest = cloud_slice(&reserve, held, deep - held);
    bool *is_proxy = memory_new(rest.count, sizeof *is_proxy);
    polytope_find(solver, &(HullRequest){BY_COST, .listing.every_copy = true}, &rest,
                  (HullResults){.is_listed = is_proxy});
    size_t end = first + held;
    for (size_t i = held; i < deep; i++) {
        if (is_proxy[i - held])
            reserves->marks[first + i] |= (uint16_t)(1U << reserves->depth);
        else
            swap_points(reserves, end++, first + i);
    }
    free(is_proxy);
    reserves->ends[++reserves->depth] = end;
    return end - first > deep / 2;
}

/* What peeling leaves of a sample has the shape of the layers to come, however skewed the set. */
static Cloud peeled_sample(Solver *solver, const Cloud *points)
{
    const size_t count = size_max(points->count / SAMPLE_STEP, LEAST_SAMPLE);
    Cloud sample = cloud_sample(points, count);
    Layers peeled = layers_new(points->axes);
    const Search search = {&auto_algorithm, .listing.every_copy = true,
                           .limit = {UINT64_MAX, count / 4}};
    geometry_find(&polytope_geometry, solver, &search, &sample, &peeled);
    layers_free(&peeled);
    return sample;
}

void reserves_divide(Reserves *reserves, Solver *solver, size_t layer_size)
{
    const Cloud active = reserves_active(reserves);
    const size_t count = active.count;
    reserves->wait -= reserves->wait > 0;
    if (reserves->wait > 0 || reserves->depth == MOST_RESERVES ||
        count < size_max(LAYERS_ACTIVE * layer_size, 4 * (size_t)LEAST_SAMPLE))
        return;
    Progress *const progress = solver->progress;
    solver->progress = NULL;
    Cloud sample = peeled_sample(solver, &active);
    solver->progress = progress;
    Sites sites;
    sites_start(&sites, &solver->kernel, &sample, COARSE_FRAME);
    Triangulation surface = {0};
    const SimplexLimit limit = {most_simplices(sample.axes), MOST_SIMPLICES * sample.count};
    const bool built = !isinf(sites.frame.error) && triangulate(&surface, &sites, limit, NULL);
    const size_t deep = built ? gather_deep(reserves, &surface) : 0;
    triangulation_free(&surface);
    sites_free(&sites);
    cloud_free(&sample);
    if (deep < count / 4 || !set_aside(reserves, solver, deep))
        reserves->wait = reserves->back_off = 2 * reserves->back_off + 2;
}

bool reserves_open(Reserves *reserves, const bool *is_listed)
{
    const size_t first = reserves->ends[reserves->depth];
    unsigned lost = 0;
    for (size_t i = first; i < reserves->points->count; i++)
        lost |= is_listed[i - first] ? reserves->marks[i] : 0U;
    if (lost == 0)
        return false;
    reserves->depth = (size_t)__builtin_ctz(lost);
    for (size_t i = reserves->ends[reserves->depth]; i < reserves->points->count; i++)
        reserves->marks[i] &= (uint16_t)((1U << reserves->depth) - 1);
    return true;
}

void reserves_peel(Reserves *reserves, const bool *is_listed)
{
    const size_t first = reserves->ends[reserves->depth];
    reserves_open(reserves, is_listed);
    for (size_t i = reserves->points->count; i-- > first;)
        if (is_listed[i - first])
            swap_points(reserves, i, --reserves->points->count);
}
