#include "hull/peeler.h"

#include "geom/keyed.h"

enum {
    MOST_RESERVES = 16,
    MOST_DIVIDED_AXES = 5, /* with more, layers are few and their facets many */
    LEAST_LAYERS_LEFT = 12,
    LEAST_DIVIDED_AT_ONCE = 1 << 18, /* points; fewer wait for the size of their first layer */
    LAYERS_ACTIVE = 24, /* divide only if the active points would fill this many layers */
    LEAST_FILTERED = 1 << 16,
    FILTER_STEP = 64,
    SAMPLE_STEP = 32,
    SAMPLED_LAYERS = 8, /* a sample has the points of so many layers, */
    AMPLE_SAMPLE = 1024 /* unless that is more than this and one in SAMPLE_STEP */
};

typedef struct {
    const Peeler *peeler;
    Solver *solver;
    Cloud *points;     /* the innermost reserve, then the next, and last the active points */
    uint16_t *proxies; /* for each point, a bit for each reserve of which it is a proxy */
    bool *marks;       /* for each active point */
    size_t depth, ends[MOST_RESERVES + 1]; /* reserve k runs from ends[k] to ends[k + 1] */
    size_t wait, back_off;                 /* in layers, after a division that failed */
} Reserves;

static Cloud active_points(const Reserves *reserves)
{
    const size_t first = reserves->ends[reserves->depth];
    return cloud_slice(reserves->points, first, reserves->points->count - first);
}

static void swap_points(Reserves *reserves, size_t a, size_t b)
{
    record_swap(cloud_at(reserves->points, a), cloud_at(reserves->points, b),
                reserves->points->axes);
    const uint16_t held = reserves->proxies[a];
    reserves->proxies[a] = reserves->proxies[b];
    reserves->proxies[b] = held;
}

/* Of the first `count` active points, moves those with this mark to the front, and counts them. */
static size_t gather(Reserves *reserves, size_t count, bool mark)
{
    const size_t first = reserves->ends[reserves->depth];
    size_t gathered = 0;
    for (size_t i = 0; i < count; i++)
        if (reserves->marks[i] == mark)
            swap_points(reserves, first + gathered++, first + i);
    return gathered;
}

/* Moves to the front of a new reserve the points that the hull of a sample of it surely holds. */
static size_t gather_held(Reserves *reserves, const Cloud *reserve)
{
    if (reserve->count < LEAST_FILTERED || reserves->solver->kernel.mixture.kind)
        return 0;
    Cloud sample = cloud_sample(reserve, reserve->count / FILTER_STEP);
    Pruning pruning = {.spare = sample.count};
    reserves->peeler->geometry->reduce(reserves->solver, &(Search){.algorithm = &auto_algorithm},
                                       &sample, &pruning);
    for (size_t i = 0; i < reserve->count; i++)
        reserves->marks[i] =
            filter_holds_point(&pruning.filter, reserve->axes, cloud_at(reserve, i));
    pruning_free(&pruning);
    cloud_free(&sample);
    return gather(reserves, reserve->count, true);
}

/* Makes a reserve of the first active points. Returns whether most of them could leave. */
static bool set_aside(Reserves *reserves, size_t deep)
{
    const size_t first = reserves->ends[reserves->depth];
    const Cloud reserve = cloud_slice(reserves->points, first, deep);
    const size_t held = gather_held(reserves, &reserve);
    const Cloud rest = cloud_slice(&reserve, held, deep - held);
    memset(reserves->marks, false, held);
    reserves->peeler->mark_listed(reserves->solver,
                                  &(Search){&auto_algorithm, .listing.every_copy = true}, &rest,
                                  reserves->marks + held, NULL);
    for (size_t i = held; i < deep; i++)
        reserves->proxies[first + i] |= (uint16_t)(reserves->marks[i] << reserves->depth);
    const size_t size = gather(reserves, deep, false);
    reserves->ends[++reserves->depth] = first + size;
    return size > deep / 2;
}

/* Sets a reserve aside, if that should pay. `layer_size` is that of the latest, or a guess. */
static void divide(Reserves *reserves, const Search *search, const Layers *layers,
                   size_t layer_size)
{
    const Cloud active = active_points(reserves);
    const size_t least = active.axes <= 4 ? LEAST_LAYERS_LEFT : 4 * LEAST_LAYERS_LEFT;
    reserves->wait -= reserves->wait > 0;
    if (search->algorithm->find || active.axes > MOST_DIVIDED_AXES || reserves->wait > 0 ||
        reserves->depth == MOST_RESERVES || search->limit.most_layers - layers->count <= least ||
        search->limit.most_points - layers->listed.count <= least * layer_size ||
        active.count < LAYERS_ACTIVE * layer_size)
        return;
    Solver *solver = reserves->solver;
    Progress *const progress = solver->progress;
    solver->progress = NULL;
    /* What peeling leaves of a sample has the shape of the layers to come, however skewed the set.
     */
    Cloud sample =
        cloud_sample(&active, size_max(active.count / SAMPLE_STEP,
                                       size_min(SAMPLED_LAYERS * layer_size, AMPLE_SAMPLE)));
    Layers peeled = layers_new(active.axes);
    peeler_find(reserves->peeler, solver,
                &(Search){&auto_algorithm,
                          {search->listing.boundary, .every_copy = true},
                          .limit = {UINT64_MAX, sample.count / 4}},
                &sample, &peeled);
    /* The active points alone may be few or none on some side of the reserves. */
    for (size_t i = reserves->ends[reserves->depth]; i < reserves->points->count; i++)
        if (reserves->proxies[i])
            cloud_add(&sample, cloud_at(reserves->points, i));
    memset(reserves->marks, false, active.count);
    if (peeled.count > 0)
        reserves->peeler->mark_deep(solver, &sample, &active, reserves->marks);
    const size_t deep = gather(reserves, active.count, true);
    if (deep < active.count / 4 || !set_aside(reserves, deep))
        reserves->wait = reserves->back_off = 2 * reserves->back_off + 2;
    else
        reserves->back_off = 0;
    solver->progress = progress;
    layers_free(&peeled);
    cloud_free(&sample);
}

/* If any proxies are marked, makes their reserves active again, and says so. */
static bool open_reserves(Reserves *reserves)
{
    const size_t first = reserves->ends[reserves->depth];
    unsigned lost = 0;
    for (size_t i = first; reserves->depth > 0 && i < reserves->points->count; i++)
        lost |= reserves->marks[i - first] ? reserves->proxies[i] : 0U;
    if (lost == 0)
        return false;
    reserves->depth = (size_t)__builtin_ctz(lost);
    reserves->wait = reserves->back_off = 0;
    for (size_t i = reserves->ends[reserves->depth]; i < reserves->points->count; i++)
        reserves->proxies[i] &= (uint16_t)((1U << reserves->depth) - 1);
    return true;
}

static void remove_marked(Reserves *reserves)
{
    const size_t first = reserves->ends[reserves->depth];
    open_reserves(reserves);
    for (size_t i = reserves->points->count; i-- > first;)
        if (reserves->marks[i - first])
            swap_points(reserves, i, --reserves->points->count);
}

/* A point of a reserve is never a corner, but it may be on the boundary if a proxy is. */
static Fault mark_layer(Reserves *reserves, const Search *search, Polytope *hull)
{
    for (;;) {
        const Cloud active = active_points(reserves);
        const Fault fault =
            reserves->peeler->mark_listed(reserves->solver, search, &active, reserves->marks, hull);
        if (fault || !search->listing.boundary || !open_reserves(reserves))
            return fault;
        if (hull)
            polytope_free(hull);
    }
}

Fault peeler_find(const Peeler *peeler, Solver *solver, const Search *search, Cloud *points,
                  Layers *layers)
{
    const bool peels = search->limit.most_layers > 0;
    const bool with_polytopes = search->polytopes || search->check;
    Reserves reserves = {peeler, solver, points,
                         memory_zeroed(peels ? points->count : 1, sizeof(uint16_t)),
                         .marks = memory_new(points->count, sizeof(bool))};
    if (points->count >= LEAST_DIVIDED_AT_ONCE)
        divide(&reserves, search, layers, points->count / 1024);
    Fault fault = FAULT_NONE;
    for (size_t capacity = 0;
         points->count > 0 && layers->count < size_max(search->limit.most_layers, 1);) {
        Polytope hull = {0};
        fault = mark_layer(&reserves, search, with_polytopes ? &hull : NULL);
        const Cloud active = active_points(&reserves);
        const size_t first = layers->listed.count;
        for (size_t i = 0; !fault && i < active.count; i++)
            if (reserves.marks[i])
                cloud_add(&layers->listed, cloud_at(&active, i));
        const size_t size = layers->listed.count - first;
        if (fault || (peels && first + size > search->limit.most_points)) {
            layers->listed.count = first;
            polytope_free(&hull);
            break;
        }
        assert(size > 0);
        if (with_polytopes) {
            layers->polytopes =
                memory_grow(layers->polytopes, &capacity, layers->count + 1, sizeof hull);
            layers->polytopes[layers->count] = hull;
        }
        sort_records_by_index(&layers->listed, first);
        layers_close(layers);
        if (!peels)
            break;
        remove_marked(&reserves);
        progress_advance(solver->progress, size);
        if (peeler->finish && peeler->finish(solver, search, points, layers))
            break;
        divide(&reserves, search, layers, size);
    }
    free(reserves.proxies);
    free(reserves.marks);
    return fault;
}
