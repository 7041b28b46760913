#include "figures/figures.h"

#include "base/threads.h"

enum {
    POINTS_PER_SHARE = 1 << 10 /* listed ones, which repay a turn of a thread */
};

const Measure *measure_named(const Measure *table, Text name)
{
    while (table->name && !text_equal(name, text_of(table->name)))
        table++;
    return table->name ? table : NULL;
}

/* Only the surveys that are needed are made, each once. */
static void measure(const Subject *subject, double *values)
{
    const Measure *const *measures = subject->plan->measures;
    Figures found[MOST_MEASURES];
    for (size_t i = 0; i < subject->plan->measure_count; i++) {
        size_t first = 0;
        while (first < i && measures[first]->survey != measures[i]->survey)
            first++;
        if (first == i)
            found[i] = measures[i]->survey(subject);
        values[i] = found[first].at[measures[i]->figure];
    }
}

static void find_for_hull(const Plan *plan, Kernels *kernels, Answer *answer, size_t layer)
{
    const Subject subject = {plan, kernels, hull_at(answer, layer)};
    if (answer->measures)
        measure(&subject, answer->measures + layer * plan->measure_count);
    if (!answer->derived)
        return;
    answer->derived[layer] = (Derived){.parts = layers_new(subject.hull.listed.axes)};
    if (plan->derived != DERIVES_MEDIAN || layer + 1 == answer->layers.count)
        plan->domain->derive[plan->derived](&subject, &answer->derived[layer]);
}

/* Where a run of hulls starts. */
typedef struct {
    size_t answer, layer;
} HullPosition;

typedef struct {
    const Plan *plan;
    Answer *answers;
    LIST_OF(HullPosition) starts; /* and the end of the last */
    Kernels *kernels;
} FigureWork;

static void find_share(void *context, size_t thread, size_t share)
{
    const FigureWork *work = context;
    const HullPosition end = work->starts.at[share + 1];
    for (HullPosition at = work->starts.at[share];
         at.answer < end.answer || at.layer < end.layer;) {
        Answer *answer = &work->answers[at.answer];
        find_for_hull(work->plan, &work->kernels[thread], answer, at.layer);
        if (++at.layer == answer->layers.count)
            at = (HullPosition){at.answer + 1, 0};
    }
}

void figures_find(const Plan *plan, Answer *answers, size_t count, size_t threads)
{
    const bool has_measures = plan->measure_count > 0 && !plan->measures_pairs;
    if (!has_measures && plan->derived == DERIVES_NOTHING)
        return;
    FigureWork work = {.plan = plan, .answers = answers};
    for (size_t i = 0, points = POINTS_PER_SHARE; i < count; i++) {
        const Layers *layers = &answers[i].layers;
        if (has_measures)
            answers[i].measures = memory_new(layers->count, plan->measure_count * sizeof(double));
        if (plan->derived != DERIVES_NOTHING)
            answers[i].derived = memory_new(layers->count, sizeof(Derived));
        for (size_t layer = 0; layer < layers->count; points += layer_size(layers, layer++)) {
            if (points >= POINTS_PER_SHARE) {
                list_add(&work.starts, (HullPosition){i, layer});
                points = 0;
            }
        }
    }
    const size_t shares = work.starts.count;
    list_add(&work.starts, (HullPosition){count, 0});
    threads = size_max(size_min(threads, shares), 1);
    work.kernels = memory_new(threads, sizeof(Kernels));
    for (size_t i = 0; i < threads; i++)
        kernels_start(&work.kernels[i]);
    threads_share(find_share, &work, shares, threads);
    for (size_t i = 0; i < threads; i++)
        kernels_free(&work.kernels[i]);
    free(work.kernels);
    list_free(&work.starts);
}

void answer_free(Answer *answer)
{
    for (size_t layer = 0; answer->derived && layer < answer->layers.count; layer++)
        layers_free(&answer->derived[layer].parts);
    free(answer->derived);
    free(answer->measures);
    buffer_free(&answer->group);
    layers_free(&answer->layers);
    cloud_free(&answer->points);
    free(answer->gaps);
    buffer_free(&answer->row_texts);
    buffer_free(&answer->names);
    list_free(&answer->name_directory);
    if (answer->trace)
        free(answer->trace->steps);
    free(answer->trace);
}
