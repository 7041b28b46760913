#include "job/workers.h"

#include "base/threads.h"
#include "job/block_filter.h"
#include "output/row_texts.h"

typedef struct {
    RowSink sink;
    Reader *reader;
    const ReadPlan *plan;
    const Cloud *presample;
    Pruner pruner;
    BlockFilter block_filter;
    Sets sets;
    Set unlabelled; /* the rows whose label is yet to come */
    bool over_limit;
} Worker;

static inline void tend(Worker *worker, Set *set)
{
    worker->over_limit |= cloud_count(&set->points) > worker->plan->most_points;
    pruner_tend(&worker->pruner, set, worker->sets.count);
}

static inline void keep_rows(Worker *worker, Set *set, const Row *rows, size_t count)
{
    if (worker->plan->geometry->axes == 3) {
        for (size_t i = 0; i < count; i++)
            list3_add(&set->points.solid, row_point3(&rows[i], 3));
    } else {
        Point *next = list_room(&set->points.flat, count);
        for (size_t i = 0; i < count; i++)
            next[i] = row_point(&rows[i]);
        set->points.flat.count += count;
    }
    for (size_t i = 0; worker->plan->keeps_row_texts && i < count; i++)
        row_texts_add(&set_extras(set)->row_texts, rows[i].row_id, rows[i].text);
    tend(worker, set);
}

static bool take_for_one_set(RowSink *sink, const Row *rows, size_t count)
{
    Worker *worker = (Worker *)sink;
    worker->block_filter.passed += count;
    keep_rows(worker, worker->sets.at, rows, count);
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
    if (cloud_count(worker->presample) > 0) {
        cloud_add_all(&set->points, worker->plan->geometry->axes, worker->presample);
        pruning->spare = 2 * MOST_STRIPS;
        pruner_prune(&worker->pruner, set, 1);
    }
    worker->sink =
        (RowSink){take_for_one_set, .enter_block = worker->pruner.active ? enter_block : NULL};
    sink_use_filter(&worker->sink, pruning);
}

/* Short passes without unpredictable branches let the cache misses of different rows overlap. */
static void sort_into_groups(Worker *worker, const Row *rows, size_t count)
{
    size_t groups[ROW_BATCH];
    const StripFilter *filters[ROW_BATCH];
    uint8_t passed[ROW_BATCH] = {0};
    size_t outer = 0;
    for (size_t i = 0; i < count; i++) {
        Set *set = sets_find(&worker->sets, rows[i].label, rows[i].row_id);
        groups[i] = (size_t)(set - worker->sets.at);
        filters[i] = &set_pruning(set)->filter;
        set->population++;
        passed[outer] = (uint8_t)i;
        outer += !box_is_inside(&rows[i].box, &filters[i]->core);
    }
    const Box *safe[ROW_BATCH];
    for (size_t k = 0; k < outer; k++) {
        const StripFilter *filter = filters[passed[k]];
        safe[k] =
            filter->boxes ? strip_filter_box(filter, rows[passed[k]].box.left) : &filter->core;
        __builtin_prefetch(safe[k]);
        __builtin_prefetch(&safe[k]->minus_top);
    }
    size_t left = 0;
    for (size_t k = 0; k < outer; k++) {
        const size_t i = passed[k];
        passed[left] = (uint8_t)i;
        left += !box_is_inside(&rows[i].box, safe[k]);
    }
    const size_t axes = worker->plan->geometry->axes;
    for (size_t k = 0; k < left && axes == 2; k++) {
        const PointList *points = &worker->sets.at[groups[passed[k]]].points.flat;
        if (points->at)
            __builtin_prefetch(points->at + points->count, 1);
    }
    for (size_t k = 0; k < left; k++) {
        Set *set = &worker->sets.at[groups[passed[k]]];
        if (!row_is_inside_solid(&set_pruning(set)->solid_filter, &rows[passed[k]]))
            keep_rows(worker, set, &rows[passed[k]], 1);
    }
}

static bool take_for_groups(RowSink *sink, const Row *rows, size_t count)
{
    Worker *worker = (Worker *)sink;
    Set *waiting = &worker->unlabelled;
    if (rows[0].label.bytes) {
        sort_into_groups(worker, rows, count);
    } else {
        waiting->first = waiting->population == 0 ? rows[0].row_id : waiting->first;
        waiting->population += count;
        for (const Row *row = rows; row < rows + count; row++)
            if (!strip_filter_holds(&set_pruning(waiting)->filter, &row->box) &&
                !row_is_inside_solid(&set_pruning(waiting)->solid_filter, row))
                keep_rows(worker, waiting, row, 1);
    }
    return !worker->over_limit;
}

static void take_label(RowSink *sink, Text label)
{
    Worker *worker = (Worker *)sink;
    Set *set = sets_find(&worker->sets, label, worker->unlabelled.first);
    set_absorb(set, worker->plan->geometry->axes, &worker->unlabelled);
    tend(worker, set);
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

Pruner pruner_for(const ReadPlan *plan)
{
    return (Pruner){{.kernel.pool.model = plan->model}, plan->geometry, plan->kept, plan->filtered};
}

static void run_workers(Reader *reader, const ReadPlan *plan, const Cloud *presample, Sets *sets,
                        Kernel *counts)
{
    const size_t axes = plan->geometry->axes;
    const size_t count = reader_useful_threads(reader, plan->threads);
    Worker *workers = memory_new(count, sizeof *workers);
    for (size_t i = 0; i < count; i++)
        workers[i] =
            (Worker){{0},       reader,           plan,
                     presample, pruner_for(plan), .block_filter.collector = collector_new(axes)};
    threads_run(work, workers, count, sizeof *workers);
    for (size_t i = 0; i < count; i++) {
        sets_absorb(sets, axes, &workers[i].sets);
        kernel_retire(&workers[i].pruner.solver.kernel, counts);
    }
    free(workers);
}

void workers_read(Reader *reader, const ReadPlan *plan, Sets *sets, Kernel *counts)
{
    Pruner pruner = pruner_for(plan);
    Collector presample = collector_new(plan->geometry->axes);
    if (plan->filtered && !is_grouped(reader)) {
        reader_presample(reader, &presample.sink);
        presample_reduce(&pruner, &presample.points);
    }
    run_workers(reader, plan, &presample.points, sets, counts);
    const bool presampled = cloud_count(&presample.points) > 0;
    if (presampled && reader_presample_is_doubtful(reader) &&
        !presample_is_confirmed(&pruner, sets->at)) {
        sets_free(sets);
        reader_rewind(reader);
        run_workers(reader, plan, &(Cloud){0}, sets, counts);
    } else if (presampled) {
        presample_remove(&pruner, &sets->at->points);
    }
    cloud_free(&presample.points);
    kernel_retire(&pruner.solver.kernel, counts);
}
