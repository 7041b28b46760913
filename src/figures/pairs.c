#include "figures/pairs.h"

#include "base/threads.h"
#include "figures/figures.h"

/* A shared size is not exact, so one this near to a whole hull's is taken for it. */
#define NEARLY_ALL (1 - 1e-9)

/* One thread's. */
typedef struct {
    Kernels kernels;
    Solver solver;
    Body *bodies; /* one for each set, if pairs are measured */
    IdList near;
} Pairer;

typedef struct {
    const Plan *plan;
    const Atlas *atlas;
    Model model;
    size_t from;
    double *sizes; /* of the hulls, if shares are wanted */
    Pairs *found;  /* for each first set */
    Pairer *pairers;
    _Atomic bool has_failed;
} PairWork;

/* A size that cannot be found is NaN. */
static void measure_pair(PairWork *work, Pairer *pairer, Pair *pair)
{
    const Plan *plan = work->plan;
    double size = 0;
    if (!plan->domain->shared_size(&pairer->solver, &pairer->bodies[pair->first],
                                   &pairer->bodies[pair->second], &size)) {
        size = NAN;
        work->has_failed = true;
    }
    pair->figures.at[0] = size / (plan->unit * plan->unit);
    if (!work->sizes)
        return;
    const double first = work->sizes[pair->first];
    const double second = work->sizes[pair->second];
    const double least = fmin(first, second);
    const double shared = pair->figures.at[0] >= NEARLY_ALL * least ? least : pair->figures.at[0];
    pair->figures.at[1] = shared / first;
    pair->figures.at[2] = shared / second;
    pair->figures.at[3] = shared / (fmax(first, second) + (least - shared));
}

/* Each hull's own area or volume, or NULL if no measure needs them. */
static double *find_sizes(const Plan *plan, const Answers *answers, Kernels *kernels)
{
    bool wanted = false;
    for (size_t i = 0; i < plan->measure_count; i++)
        wanted |= plan->measures[i]->figure > 0;
    if (!wanted)
        return NULL;
    const Measure *own =
        measure_named(plan->domain->measures, text_of(plan->domain->pair_measures->name));
    double *sizes = memory_new(answers->count, sizeof *sizes);
    for (size_t i = 0; i < answers->count; i++)
        sizes[i] =
            own->survey(&(Subject){plan, kernels, hull_at(&answers->at[i], 0)}).at[own->figure];
    return sizes;
}

static void pair_one_set(void *context, size_t thread, size_t number)
{
    PairWork *work = context;
    Pairer *pairer = &work->pairers[thread];
    const Atlas *atlas = work->atlas;
    const uint32_t first = (uint32_t)(work->from + number);
    if (work->has_failed)
        return;
    box_tree_find(&atlas->tree, box_tree_box(&atlas->tree, first), first + 1, &pairer->near);
    for (size_t k = 0; k < pairer->near.count; k++) {
        Pair pair = {.first = first, .second = pairer->near.at[k]};
        if (!work->plan->domain->meet(&pairer->kernels, work->model, &atlas->hulls[first],
                                      &atlas->hulls[pair.second]))
            continue;
        if (pairer->bodies)
            measure_pair(work, pairer, &pair);
        list_add(&work->found[number], pair);
        if (isnan(pair.figures.at[0]))
            break;
    }
    /* Sets are taken in order, so no later pair has this one. */
    if (pairer->bodies)
        body_free(&pairer->bodies[first]);
}

static void pairer_start(Pairer *pairer, const PairWork *work)
{
    *pairer = (Pairer){.solver.kernel.pool.model = work->model};
    kernels_start(&pairer->kernels);
    const size_t count = work->atlas->tree.count;
    pairer->bodies = work->plan->measure_count > 0 ? memory_new(count, sizeof(Body)) : NULL;
    for (size_t i = 0; pairer->bodies && i < count; i++)
        pairer->bodies[i] = (Body){.corners = work->atlas->hulls[i].corners};
}

static void pairer_free(Pairer *pairer, size_t count)
{
    for (size_t i = 0; pairer->bodies && i < count; i++)
        body_free(&pairer->bodies[i]);
    free(pairer->bodies);
    list_free(&pairer->near);
    kernel_free(&pairer->solver.kernel);
    kernels_free(&pairer->kernels);
}

const Pair *pairs_find(const Plan *plan, const Answers *answers, const Atlas *atlas, size_t from,
                       size_t to, Pairs *pairs)
{
    const size_t threads = size_max(size_min(plan->threads, (to - from) / 2), 1);
    /* Files may differ in their models, but a pair needs one. It is the last file's. */
    PairWork work = {.plan = plan,
                     .atlas = atlas,
                     .model = to > 0 ? answers->at[answers->count - 1].model : MODEL_DECIMAL,
                     .from = from,
                     .found = memory_zeroed(to - from, sizeof(Pairs)),
                     .pairers = memory_new(threads, sizeof(Pairer))};
    for (size_t i = 0; i < threads; i++)
        pairer_start(&work.pairers[i], &work);
    work.sizes = find_sizes(plan, answers, &work.pairers->kernels);
    threads_share(pair_one_set, &work, to - from, threads);
    for (size_t i = 0; i < threads; i++)
        pairer_free(&work.pairers[i], answers->count);
    pairs->count = 0;
    for (Pairs *found = work.found; found < work.found + (to - from); found++) {
        list_add_all(pairs, found->at, found->count);
        list_free(found);
    }
    free(work.sizes);
    free(work.found);
    free(work.pairers);
    for (size_t i = 0; i < pairs->count; i++)
        if (isnan(pairs->at[i].figures.at[0]))
            return &pairs->at[i];
    return NULL;
}
