#include "figures/probe.h"

#include "globe/geodesic.h"

enum {
    LEAST_FILTERED = 256, /* points that repay a filter, besides one for each corner */
    FILTER_SPARE = 4096   /* asks for as fine a filter as that many waiting points would have */
};

void probe_start(Probe *probe, const Plan *plan, const Answers *answers, const Atlas *atlas)
{
    *probe = (Probe){.plan = plan,
                     .answers = answers,
                     .atlas = atlas,
                     .sets = (SetProbe **)memory_zeroed(answers->count, sizeof(SetProbe *))};
    kernels_start(&probe->kernels);
}

void probe_free(Probe *probe)
{
    for (size_t i = 0; i < probe->answers->count; i++) {
        SetProbe *set = probe->sets[i];
        if (!set)
            continue;
        for (size_t layer = 0; layer < probe->answers->at[i].layers.count; layer++)
            if (set->locators[layer])
                probe->plan->locating->locator_free(set->locators[layer]);
        pruning_free(&set->interior);
        free((void *)set->locators);
        free(set);
    }
    free((void *)probe->sets);
    list_free(&probe->near);
    kernels_free(&probe->kernels);
}

SetProbe *probe_set(Probe *probe, size_t set)
{
    if (!probe->sets[set]) {
        probe->sets[set] = memory_zeroed(1, sizeof(SetProbe));
        probe->sets[set]->locators =
            (void **)memory_zeroed(probe->answers->at[set].layers.count, sizeof(void *));
    }
    return probe->sets[set];
}

void *probe_locator(Probe *probe, size_t set, size_t layer)
{
    void **locator = &probe_set(probe, set)->locators[layer];
    if (!*locator)
        *locator = probe->plan->locating->locator_new(
            &(Subject){probe->plan, &probe->kernels, hull_at(&probe->answers->at[set], layer)});
    return *locator;
}

/* It is the filter that would drop rows from this set, were its hull still growing. */
static void build_filter(const Probe *probe, const Answer *answer, Pruning *interior)
{
    const Plan *plan = probe->plan;
    const bool has_band = plan->locate_tolerance > 0;
    const Search search = {.algorithm = &auto_algorithm,
                           .listing = {.boundary = has_band,
                                       .every_copy = has_band,
                                       .tolerance = plan->locate_tolerance}};
    const Cloud view = answer_corners(answer);
    Cloud corners = cloud_copy(&view);
    Solver solver = {.kernel.pool.model = answer->model};
    interior->spare = FILTER_SPARE;
    geometry_prune(plan->task.geometry, &solver, &search, &corners, interior,
                   probe->answers->count);
    kernel_free(&solver.kernel);
    cloud_free(&corners);
}

static Location locate_outermost(Probe *probe, size_t number)
{
    SetProbe *set = probe_set(probe, number);
    const InteriorFilter *filter = &set->interior.filter;
    if (probe->at ? filter_holds_point(filter, axis_count(&probe->plan->read), probe->at)
                  : rows_are_held(probe->rows, probe->row, filter))
        return INSIDE;
    const Answer *answer = &probe->answers->at[number];
    if (probe->plan->task.side == WHOLE_HULL &&
        ++set->visitors == LEAST_FILTERED + layer_size(&answer->layers, 0))
        build_filter(probe, answer, &set->interior);
    return probe->plan->locating->locate(probe_locator(probe, number, 0), probe_point(probe));
}

Location probe_enter(Probe *probe, size_t set)
{
    probe->set = set;
    probe->distance = NAN;
    return probe->where = set == NO_SET ? OUTSIDE : locate_outermost(probe, set);
}

double probe_distance(Probe *probe)
{
    if (probe->where != OUTSIDE)
        return 0;
    if (isnan(probe->distance))
        probe->distance = probe->plan->locating->nearest(probe_locator(probe, probe->set, 0),
                                                         probe_point(probe), probe->nearest);
    return probe->distance;
}

/* The point in the coordinates of the atlas's boxes. */
static void place_in_atlas(Probe *probe, double *at)
{
    const double *point = probe_point(probe);
    if (probe->plan->domain != &globe_domain) {
        memcpy(at, point, probe->atlas->tree.axes * sizeof *at);
        return;
    }
    const Vector vector = direction_at(point[0], point[1]);
    memcpy(at, (const double[]){vector.x, vector.y, vector.z}, 3 * sizeof *at);
}

const IdList *probe_candidates(Probe *probe)
{
    if (!probe->atlas) {
        while (probe->near.count < probe->answers->count)
            list_add(&probe->near, (uint32_t)probe->near.count);
        return &probe->near;
    }
    const size_t axes = probe->atlas->tree.axes;
    const double tolerance = probe->plan->locate_tolerance;
    double box[2 * MOST_AXES];
    place_in_atlas(probe, box);
    for (size_t axis = 0; axis < axes; axis++) {
        const double reach =
            tolerance > 0 ? tolerance + 0x1p-50 * (tolerance + fabs(box[axis])) + 0x1p-1070 : 0;
        box[axes + axis] = box[axis] + reach;
        box[axis] -= reach;
    }
    box_tree_find(&probe->atlas->tree, box, 0, &probe->near);
    return &probe->near;
}

/* On the globe the boxes bound chords of the unit sphere. Dividing by the length of the shortest
 * radian, which runs north from the equator, never gives less than the chord. */
static double distance_to_set(void *context, size_t set)
{
    Probe *probe = context;
    const double shortest_radian = EARTH_POLAR_RADIUS * (1 - EARTH_FLATTENING) / probe->plan->unit;
    probe_enter(probe, set);
    return probe_distance(probe) / (probe->plan->domain == &globe_domain ? shortest_radian : 1);
}

size_t probe_nearest_set(Probe *probe)
{
    if (probe->answers->count <= 1)
        return probe->answers->count == 0 ? NO_SET : 0;
    double at[MOST_AXES];
    place_in_atlas(probe, at);
    return box_tree_nearest(&probe->atlas->tree, at, distance_to_set, probe);
}
