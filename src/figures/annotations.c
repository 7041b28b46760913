#include "figures/annotations.h"

static void find_where(Probe *probe, double *values)
{
    *values = probe->where;
}

static void find_distance(Probe *probe, double *values)
{
    *values = probe->set == NO_SET ? NAN : probe_distance(probe);
}

static void find_margin(Probe *probe, double *values)
{
    *values =
        probe->where == INSIDE
            ? probe->plan->locating->margin(probe_locator(probe, probe->set, 0), probe_point(probe))
            : 0;
}

static void find_nearest(Probe *probe, double *values)
{
    const bool has_hull = probe->set != NO_SET;
    const double *nearest =
        has_hull && probe_distance(probe) > 0 ? probe->nearest : probe_point(probe);
    for (size_t axis = 0; axis < axis_count(&probe->plan->read); axis++)
        values[axis] = has_hull ? nearest[axis] : NAN;
}

/* Layers are nested, so those that hold a query are found by bisection. */
static void find_layer(Probe *probe, double *values)
{
    if (probe->own_layer) {
        *values = *probe->own_layer > 0 ? (double)*probe->own_layer : NAN;
        return;
    }
    size_t holding = probe->where != OUTSIDE;
    for (size_t most = holding ? probe->answers->at[probe->set].layers.count : 0; holding < most;) {
        const size_t middle = holding + (most - holding) / 2;
        if (probe->plan->locating->locate(probe_locator(probe, probe->set, middle),
                                          probe_point(probe)) == OUTSIDE)
            most = middle;
        else
            holding = middle + 1;
    }
    *values = (double)holding;
}

static void find_gap(Probe *probe, double *values)
{
    *values = probe->set == NO_SET ? NAN : side_gap(probe_locator(probe, probe->set, 0));
}

static void find_weights(Probe *probe, double *values)
{
    const size_t count = probe->set == NO_SET ? 0
                                              : side_weights(probe_locator(probe, probe->set, 0),
                                                             probe_point(probe), probe->weights);
    *values = count > 0 ? (double)count : NAN;
}

const Annotation annotations[] = {
    {"where", A_LOCATION, .find = find_where},
    {"distance", A_NUMBER, MEASURE_SIZE, find_distance},
    {"margin", A_NUMBER, MEASURE_SIZE | WANTS_FACES, find_margin},
    {"nearest", A_POINT, .find = find_nearest},
    {"layer", A_COUNT, .find = find_layer},
    {"gap", A_NUMBER, .find = find_gap},
    {"weights", A_MEAN, .find = find_weights},
    {0},
};

_Static_assert(COUNT_OF(annotations) <= MOST_ANNOTATIONS + 1, "a plan must hold every annotation");

void annotations_find(Probe *probe, Annotated *found)
{
    for (size_t i = 0; i < probe->plan->annotation_count; i++)
        probe->plan->annotations[i]->find(probe, found->of[i]);
    found->weights = probe->weights;
}

const Annotation *annotation_named(Text name)
{
    const Annotation *annotation = annotations;
    while (annotation->name && !text_equal(name, text_of(annotation->name)))
        annotation++;
    return annotation->name ? annotation : NULL;
}

bool plan_annotates(const Plan *plan, Text name)
{
    for (size_t i = 0; i < plan->annotation_count; i++)
        if (plan->annotations[i] == annotation_named(name))
            return true;
    return false;
}
