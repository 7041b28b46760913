#include "polytope/cores.h"

#include "polytope/triangulation.h"

enum {
    LAYERS_ACTIVE = 24, /* a shell is not divided unless it has this many layers' worth */
    LEAST_FILTERED = 1 << 16,
    FILTER_STEP = 64,
    SAMPLE_STEP = 32,
    LEAST_SAMPLE = 1024,
    MOST_SIMPLICES = 256 /* for each point of a sample */
};

/* How far out a point is on the ray from a sample's mean: 1 on its hull. That is the most that
 * any simplex's hyperplane gives, and a climb from neighbour to neighbour finds it. It gives 0
 * for a ray whose square is below `least`. */
static double outness(const Triangulation *layer, const double *record, double least)
{
    const size_t size = layer->dimension;
    const double *shift = layer->sites->frame.shift;
    double ray[MOST_LIFTED_AXES];
    if (!sites_map(layer->sites, record, ray))
        return INFINITY;
    add_multiple(ray, 1, shift, size);
    if (dot_product(ray, ray, size) < least)
        return 0;
    double most = -INFINITY;
    for (uint32_t best = 0, from = UINT32_MAX; best != from;) {
        from = best;
        const uint32_t *around = simplex_neighbours(simplex_at(layer, size, from), size);
        for (size_t k = 0; k < size; k++) {
            const double value = dot_product(simplex_at(layer, size, around[k])->normal, ray, size);
            best = value > most ? around[k] : best;
            most = value > most ? value : most;
        }
    }
    return most;
}

static void swap_points(Cores *cores, size_t a, size_t b)
{
    record_swap(cloud_at(cores->points, a), cloud_at(cores->points, b), cores->points->axes);
    const uint16_t mark = cores->marks[a];
    cores->marks[a] = cores->marks[b];
    cores->marks[b] = mark;
}

/* Moves the deeper active points to the front of those, and counts them. */
static size_t gather_deep(Cores *cores, Triangulation *layer)
{
    const size_t size = layer->dimension;
    double steepest = 0; /* squared */
    for (size_t id = 0; id < layer->count; id++) {
        Simplex *simplex = simplex_at(layer, size, id);
        if (isinf(simplex->error))
            return 0;
        const double depth = 1 + dot_product(simplex->normal, layer->sites->frame.shift, size);
        for (size_t j = 0; j < size; j++)
            simplex->normal[j] /= depth;
        steepest = larger(steepest, dot_product(simplex->normal, simplex->normal, size));
    }
    const Cloud active = cores_active(cores);
    const size_t first = cores->ends[cores->depth];
    size_t deep = 0;
    for (size_t i = 0; i < active.count; i++)
        if (outness(layer, cloud_at(&active, i), 1 / steepest) < 1)
            swap_points(cores, first + deep++, first + i);
    return deep;
}

/* Moves to the front of a new core the points that the hull of a sample of it surely holds. */
static size_t gather_held(Cores *cores, Solver *solver, const Cloud *core)
{
    if (core->count < LEAST_FILTERED || solver->kernel.mixture.kind)
        return 0;
    Cloud sample = cloud_new(core->axes);
    for (size_t i = 0; i < core->count; i += FILTER_STEP)
        cloud_add(&sample, cloud_at(core, i));
    InteriorFilter filter = {0};
    polytope_find(solver, &(HullRequest){.method = BY_COST}, &sample,
                  (HullResults){.filter = &filter.ellipsoid});
    const size_t first = cores->ends[cores->depth];
    size_t held = 0;
    for (size_t i = 0; i < core->count; i++)
        if (filter_holds_point(&filter, core->axes, cloud_at(core, i)))
            swap_points(cores, first + held++, first + i);
    filter_free(&filter);
    cloud_free(&sample);
    return held;
}

static bool set_aside(Cores *cores, Solver *solver, size_t deep)
{
    const size_t first = cores->ends[cores->depth];
    const Cloud core = cloud_slice(cores->points, first, deep);
    const size_t held = gather_held(cores, solver, &core);
    const Cloud rest = cloud_slice(&core, held, deep - held);
    bool *is_guard = memory_new(rest.count, sizeof *is_guard);
    polytope_find(solver, &(HullRequest){BY_COST, .listing.every_copy = true}, &rest,
                  (HullResults){.is_listed = is_guard});
    size_t end = first + held;
    for (size_t i = held; i < deep; i++) {
        if (is_guard[i - held])
            cores->marks[first + i] |= (uint16_t)(1U << cores->depth);
        else
            swap_points(cores, end++, first + i);
    }
    free(is_guard);
    cores->ends[++cores->depth] = end;
    return end - first > deep / 2;
}

/* What peeling leaves of a sample has the shape of the layers to come, however skewed the set. */
static Cloud peeled_sample(Solver *solver, const Cloud *points)
{
    Cloud sample = cloud_new(points->axes);
    const size_t count = size_max(points->count / SAMPLE_STEP, LEAST_SAMPLE);
    for (size_t i = 0; i < count; i++)
        cloud_add(&sample, cloud_at(points, i * points->count / count));
    Layers peeled = layers_new(points->axes);
    const Search search = {&auto_algorithm, .listing.every_copy = true,
                           .limit = {UINT64_MAX, count / 4}};
    polytope_geometry.find(solver, &search, &sample, &peeled);
    layers_free(&peeled);
    return sample;
}

void cores_divide(Cores *cores, Solver *solver, size_t layer)
{
    const Cloud active = cores_active(cores);
    const size_t count = active.count;
    cores->wait -= cores->wait > 0;
    if (cores->wait > 0 || cores->depth == MOST_CORES ||
        count < size_max(LAYERS_ACTIVE * layer, 4 * (size_t)LEAST_SAMPLE))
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
    const size_t deep = built ? gather_deep(cores, &surface) : 0;
    triangulation_free(&surface);
    sites_free(&sites);
    cloud_free(&sample);
    if (deep < count / 4 || !set_aside(cores, solver, deep))
        cores->wait = cores->back_off = 2 * cores->back_off + 2;
}

bool cores_open(Cores *cores, const bool *is_listed)
{
    const size_t first = cores->ends[cores->depth];
    unsigned lost = 0;
    for (size_t i = first; i < cores->points->count; i++)
        lost |= is_listed[i - first] ? cores->marks[i] : 0U;
    if (lost == 0)
        return false;
    cores->depth = (size_t)__builtin_ctz(lost);
    for (size_t i = cores->ends[cores->depth]; i < cores->points->count; i++)
        cores->marks[i] &= (uint16_t)((1U << cores->depth) - 1);
    return true;
}

void cores_peel(Cores *cores, const bool *is_listed)
{
    const size_t first = cores->ends[cores->depth];
    cores_open(cores, is_listed);
    for (size_t i = cores->points->count; i-- > first;)
        if (is_listed[i - first])
            swap_points(cores, i, --cores->points->count);
}
