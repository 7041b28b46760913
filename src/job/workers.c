#include "job/workers.h"

#include "base/threads.h"
#include "figures/row_texts.h"
#include "job/block_filter.h"

enum {
    PRESAMPLED_SPARE =
        2048 /* a file that is presampled is large, and repays a fine filter at once */
};

typedef struct {
    RowSink sink;
    Reader *reader;
    const Plan *plan;
    size_t threads;
    bool keeps_all; /* for a check: whether every point is put aside too */
    const Cloud *presample;
    Pruner pruner;
    BlockFilter block_filter;
    Sets sets;
    Set unlabelled; /* the rows whose label is yet to come */
    bool over_limit;
} Worker;

static inline void tend(Worker *worker, Set *set)
{
    worker->over_limit |= set->points.count > worker->plan->most_points;
    pruner_tend(&worker->pruner, set, worker->sets.count);
}

_Static_assert((size_t)ROW_BATCH <= FINE_BATCH, "a thin gauge tests a batch of rows at once");

/* Drops those of the last `count` points that it holds, and tells which. */
static void drop_thinly_held(const Gauge *gauge, Cloud *points, size_t count, bool *held)
{
    const size_t first = points->count -= count;
    gauge_test_finely(gauge, points->axes, cloud_at(points, first), count, held);
    for (size_t i = 0; i < count; i++)
        if (!held[i])
            record_swap(cloud_at(points, points->count++), cloud_at(points, first + i),
                        points->axes);
}

/* A thin gauge holds no box, so its rows are tested here, once they are converted. */
static inline __attribute__((always_inline)) void
keep_rows(Worker *worker, Set *set, const Rows *rows, size_t first, size_t count)
{
    for (size_t i = first; i < first + count; i++)
        rows_add_point(rows, i, &set->points);
    const Gauge *gauge = set_pruning(set)->filter.gauge;
    const bool is_thin = gauge && gauge->is_thin;
    bool held[ROW_BATCH];
    if (is_thin)
        drop_thinly_held(gauge, &set->points, count, held);
    for (size_t i = first; worker->reader->options.keeps_rows && i < first + count; i++)
        if (!(is_thin && held[i - first]))
            row_texts_add(&set_extras(set)->row_texts, rows->at[i].id, rows->at[i].text);
}

static void put_aside(const Worker *worker, Set *set, const Rows *rows)
{
    for (size_t i = 0; worker->keeps_all && i < rows->count; i++)
        rows_add_point(rows, i, &set_make_aside(set)->taken);
}

static bool take_for_one_set(RowSink *sink, const Rows *rows)
{
    Worker *worker = (Worker *)sink;
    worker->block_filter.passed += rows->count;
    put_aside(worker, worker->sets.at, rows);
    keep_rows(worker, worker->sets.at, rows, 0, rows->count);
    tend(worker, worker->sets.at);
    return !worker->over_limit;
}

static void enter_block(RowSink *sink, uint64_t rows)
{
    Worker *worker = (Worker *)sink;
    block_filter_enter_block(&worker->block_filter, &worker->pruner, set_pruning(worker->sets.at),
                             sink, rows);
}

static void start_one_set(Worker *worker)
{
    Set *set = sets_find(&worker->sets, text_of(""), 0);
    Pruning *pruning = &set_extras(set)->pruning;
    if (worker->presample->count > 0) {
        cloud_add_all(&set->points, worker->presample->at, worker->presample->count);
        pruning->spare = PRESAMPLED_SPARE;
        pruner_prune(&worker->pruner, set, 1);
    }
    worker->sink = (RowSink){take_for_one_set,
                             .enter_block = pruner_filters(&worker->pruner) ? enter_block : NULL};
    worker->sink.filter = &pruning->filter;
    worker->sink.held = worker->keeps_all ? &set_make_aside(set)->held : NULL;
    worker->sink.threads = worker->threads;
}

/* Keeps the positions that are not held, and counts them. It is a pass of its own because, on some
 * processors, a store whose address waits for one test holds up the loads of the next. */
static inline size_t drop_held(const bool *held, size_t count, uint8_t *positions)
{
    size_t left = 0;
    for (size_t k = 0; k < count; k++) {
        positions[left] = positions[k];
        left += !held[k];
    }
    return left;
}

/* Drops most rows by their groups' filters, and counts those that are left. Short passes without
 * unpredictable branches let the cache misses of different rows overlap. */
PER_DIMENSION size_t filter_by_groups(const Rows *rows, size_t axes,
                                      const InteriorFilter *const *filters, uint8_t *passed)
{
    bool held[ROW_BATCH];
    for (size_t i = 0; i < rows->count; i++) {
        const double *near = rows_near(rows, i);
        passed[i] = (uint8_t)i;
        held[i] = axes <= 3 && inner_box_holds(&filters[i]->inner, axes, near, near + axes);
    }
    const size_t outer = drop_held(held, rows->count, passed);
    for (size_t k = 0; k < outer; k++)
        filter_prefetch(filters[passed[k]], rows_near(rows, passed[k]));
    for (size_t k = 0; k < outer; k++) {
        const double *near = rows_near(rows, passed[k]);
        held[k] = filter_holds(filters[passed[k]], axes, near, near + axes);
    }
    return drop_held(held, outer, passed);
}

static void sort_into_groups(Worker *worker, const Rows *rows)
{
    size_t groups[ROW_BATCH];
    const InteriorFilter *filters[ROW_BATCH];
    for (size_t i = 0; i < rows->count; i++) {
        Set *set = sets_find(&worker->sets, rows->at[i].label, rows->at[i].id);
        groups[i] = (size_t)(set - worker->sets.at);
        filters[i] = &set_pruning(set)->filter;
        set->population++;
    }
    for (size_t i = 0; worker->keeps_all && i < rows->count; i++)
        rows_add_point(rows, i, &set_make_aside(&worker->sets.at[groups[i]])->taken);
    uint8_t passed[ROW_BATCH] = {0};
    const size_t left = rows->axes == 2   ? filter_by_groups(rows, 2, filters, passed)
                        : rows->axes == 3 ? filter_by_groups(rows, 3, filters, passed)
                                          : filter_by_groups(rows, rows->axes, filters, passed);
    for (size_t k = 0; k < left; k++) {
        const Cloud *points = &worker->sets.at[groups[passed[k]]].points;
        if (points->at)
            __builtin_prefetch(cloud_at(points, points->count), 1);
    }
    for (size_t k = 0; k < left; k++) {
        Set *set = &worker->sets.at[groups[passed[k]]];
        keep_rows(worker, set, rows, passed[k], 1);
        tend(worker, set);
    }
}

static bool take_for_groups(RowSink *sink, const Rows *rows)
{
    Worker *worker = (Worker *)sink;
    Set *waiting = &worker->unlabelled;
    if (rows->at[0].label.bytes) {
        sort_into_groups(worker, rows);
    } else {
        waiting->first = waiting->population == 0 ? rows->at[0].id : waiting->first;
        waiting->population += rows->count;
        put_aside(worker, waiting, rows);
        for (size_t i = 0; i < rows->count; i++)
            if (!rows_are_held(rows, i, &set_pruning(waiting)->filter))
                keep_rows(worker, waiting, rows, i, 1);
        tend(worker, waiting);
    }
    return !worker->over_limit;
}

static void take_label(RowSink *sink, Text label)
{
    Worker *worker = (Worker *)sink;
    Set *set = sets_find(&worker->sets, label, worker->unlabelled.first);
    set_absorb(set, &worker->unlabelled);
    tend(worker, set);
}

static void keep_passed_row(RowSink *sink, uint64_t id, Text text)
{
    row_texts_add(&((Worker *)sink)->sets.passed_rows, id, text);
}

static bool is_grouped(const Reader *reader)
{
    return column_given(&reader->options.group);
}

static void *work(void *argument)
{
    Worker *worker = argument;
    if (is_grouped(worker->reader))
        worker->sink = (RowSink){.take = take_for_groups, .label = take_label};
    else
        start_one_set(worker);
    if (worker->plan->format == &annotated_format && worker->reader->options.keeps_rows)
        worker->sink.pass = keep_passed_row;
    worker->sink.takes_all = !pruner_filters(&worker->pruner);
    reader_read(worker->reader, &worker->sink);
    /* Reading stopped before the label came. If that was at the limit, a set must show it. */
    if (worker->unlabelled.population > 0)
        take_label(&worker->sink, text_of(""));
    for (size_t i = 0; i < worker->sets.count; i++)
        if (worker->sets.at[i].extras)
            pruning_free(&worker->sets.at[i].extras->pruning);
    block_filter_free(&worker->block_filter);
    return NULL;
}

Pruner pruner_for(const Plan *plan, Model model)
{
    return (Pruner){.solver.kernel.pool.model = model,
                    .geometry = plan->task.geometry,
                    .search = plan->kept,
                    .active = plan->is_pruned};
}

static void run_workers(const Job *job, Reader *reader, Model model, const Cloud *presample,
                        Sets *sets, Kernel *counts)
{
    const Plan *plan = job->plan;
    const size_t threads = plan->most_points < SIZE_MAX ? 1 : job->threads;
    const size_t count = reader_useful_threads(reader, threads);
    Worker *workers = memory_new(count, sizeof *workers);
    for (size_t i = 0; i < count; i++)
        workers[i] = (Worker){.reader = reader,
                              .plan = plan,
                              .threads = threads,
                              .keeps_all = plan->task.search.check && plan->is_pruned,
                              .presample = presample,
                              .pruner = pruner_for(plan, model),
                              .block_filter.collector = collector_new(sets->axes),
                              .sets.axes = sets->axes,
                              .unlabelled.points = cloud_new(sets->axes)};
    threads_run(work, workers, count, sizeof *workers);
    for (size_t i = 0; i < count; i++) {
        sets_absorb(sets, &workers[i].sets);
        kernel_retire(&workers[i].pruner.solver.kernel, counts);
    }
    free(workers);
}

void workers_read(const Job *job, Reader *reader, Model model, Sets *sets, Kernel *counts)
{
    Pruner pruner = pruner_for(job->plan, model);
    Collector presample = collector_new(sets->axes);
    if (pruner_filters(&pruner) && !is_grouped(reader)) {
        reader_presample(reader, &presample.sink);
        presample_reduce(&pruner, &presample.points);
    }
    run_workers(job, reader, model, &presample.points, sets, counts);
    const bool presampled = presample.points.count > 0;
    if (presampled && reader_presample_is_doubtful(reader) &&
        !presample_is_confirmed(&pruner, sets->at)) {
        sets_free(sets);
        reader_rewind(reader);
        run_workers(job, reader, model, &(Cloud){0}, sets, counts);
    } else if (presampled) {
        presample_remove(&sets->at->points);
    }
    cloud_free(&presample.points);
    kernel_retire(&pruner.solver.kernel, counts);
}
