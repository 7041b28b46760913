#include "job/workers.h"

#include "base/threads.h"
#include "job/drift.h"
#include "output/row_texts.h"

typedef struct {
    RowSink sink;
    Reader *reader;
    const Intake *intake;
    const Cloud *scouts;
    Filter filter;
    Drift drift;
    Sets sets;
    Set unlabelled; /* the rows whose label is yet to come */
    bool over_limit;
} Worker;

static inline void tend(Worker *worker, Set *set)
{
    worker->over_limit |= cloud_count(&set->points) > worker->intake->most_points;
    filter_tend(&worker->filter, set, worker->sets.count);
}

static inline void keep_rows(Worker *worker, Set *set, const Row *rows, size_t count)
{
    if (worker->intake->geometry->axes == 3) {
        for (size_t i = 0; i < count; i++)
            list3_add(&set->points.solid, row_point3(&rows[i], 3));
    } else {
        Point *next = list_room(&set->points.flat, count);
        for (size_t i = 0; i < count; i++)
            next[i] = row_point(&rows[i]);
        set->points.flat.count += count;
    }
    for (size_t i = 0; worker->intake->keeps_row_texts && i < count; i++)
        row_texts_add(&set_annex(set)->row_texts, rows[i].ticket, rows[i].text);
    tend(worker, set);
}

static bool take_for_one_set(RowSink *sink, const Row *rows, size_t count)
{
    Worker *worker = (Worker *)sink;
    worker->drift.passed += count;
    keep_rows(worker, worker->sets.at, rows, count);
    return !worker->over_limit;
}

static void follow_drift(RowSink *sink, uint64_t rows)
{
    Worker *worker = (Worker *)sink;
    drift_enter_block(&worker->drift, &worker->filter, set_pruning(worker->sets.at), sink, rows);
}

static void start_one_set(Worker *worker)
{
    Set *set = sets_find(&worker->sets, text_of(""), 0);
    Pruning *pruning = &set_annex(set)->pruning;
    if (cloud_count(worker->scouts) > 0) {
        cloud_add_all(&set->points, worker->intake->geometry->axes, worker->scouts);
        pruning->spare = 2 * SIEVE_MOST_BOXES;
        filter_prune(&worker->filter, set, 1);
    }
    worker->sink =
        (RowSink){take_for_one_set, .enter_block = worker->filter.active ? follow_drift : NULL};
    sink_use_sieve(&worker->sink, pruning);
}

/* Short passes without unpredictable branches let the cache misses of different rows overlap. */
static void sort_into_groups(Worker *worker, const Row *rows, size_t count)
{
    size_t groups[ROW_BATCH];
    const Sieve *sieves[ROW_BATCH];
    uint8_t passed[ROW_BATCH] = {0};
    size_t outer = 0;
    for (size_t i = 0; i < count; i++) {
        Set *set = sets_find(&worker->sets, rows[i].label, rows[i].ticket);
        groups[i] = (size_t)(set - worker->sets.at);
        sieves[i] = &set_pruning(set)->sieve;
        set->population++;
        passed[outer] = (uint8_t)i;
        outer += !box_is_inside(&rows[i].box, &sieves[i]->core);
    }
    const Box *safe[ROW_BATCH];
    for (size_t k = 0; k < outer; k++) {
        const Sieve *sieve = sieves[passed[k]];
        safe[k] = sieve->boxes ? sieve_box(sieve, rows[passed[k]].box.left) : &sieve->core;
        __builtin_prefetch(safe[k]);
        __builtin_prefetch(&safe[k]->minus_top);
    }
    size_t left = 0;
    for (size_t k = 0; k < outer; k++) {
        const size_t i = passed[k];
        passed[left] = (uint8_t)i;
        left += !box_is_inside(&rows[i].box, safe[k]);
    }
    const size_t axes = worker->intake->geometry->axes;
    for (size_t k = 0; k < left && axes == 2; k++) {
        const PointList *points = &worker->sets.at[groups[passed[k]]].points.flat;
        if (points->at)
            __builtin_prefetch(points->at + points->count, 1);
    }
    for (size_t k = 0; k < left; k++) {
        Set *set = &worker->sets.at[groups[passed[k]]];
        if (!row_is_inside_solid(&set_pruning(set)->solid_sieve, &rows[passed[k]]))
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
        waiting->first = waiting->population == 0 ? rows[0].ticket : waiting->first;
        waiting->population += count;
        for (const Row *row = rows; row < rows + count; row++)
            if (!sieve_holds(&set_pruning(waiting)->sieve, &row->box) &&
                !row_is_inside_solid(&set_pruning(waiting)->solid_sieve, row))
                keep_rows(worker, waiting, row, 1);
    }
    return !worker->over_limit;
}

static void take_label(RowSink *sink, Text label)
{
    Worker *worker = (Worker *)sink;
    Set *set = sets_find(&worker->sets, label, worker->unlabelled.first);
    set_absorb(set, worker->intake->geometry->axes, &worker->unlabelled);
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
        if (worker->sets.at[i].annex)
            pruning_free(&worker->sets.at[i].annex->pruning);
    drift_free(&worker->drift);
    return NULL;
}

Filter filter_for(const Intake *intake)
{
    return (Filter){
        {.kernel.pool.model = intake->model}, intake->geometry, intake->kept, intake->filtered};
}

static void run_workers(Reader *reader, const Intake *intake, const Cloud *scouts, Sets *sets,
                        Kernel *counts)
{
    const size_t axes = intake->geometry->axes;
    const size_t count = reader_useful_threads(reader, intake->threads);
    Worker *workers = memory_new(count, sizeof *workers);
    for (size_t i = 0; i < count; i++)
        workers[i] = (Worker){
            {0}, reader, intake, scouts, filter_for(intake), .drift.lookout = lookout_new(axes)};
    threads_run(work, workers, count, sizeof *workers);
    for (size_t i = 0; i < count; i++) {
        sets_absorb(sets, axes, &workers[i].sets);
        kernel_retire(&workers[i].filter.solver.kernel, counts);
    }
    free(workers);
}

void workers_read(Reader *reader, const Intake *intake, Sets *sets, Kernel *counts)
{
    Filter filter = filter_for(intake);
    Lookout scouts = lookout_new(intake->geometry->axes);
    if (intake->filtered && !is_grouped(reader)) {
        reader_scout(reader, &scouts.sink);
        filter_enlist_scouts(&filter, &scouts.points);
    }
    run_workers(reader, intake, &scouts.points, sets, counts);
    const bool scouted = cloud_count(&scouts.points) > 0;
    if (scouted && reader_may_have_misled_scouts(reader) &&
        !filter_trusts_scouts(&filter, sets->at)) {
        sets_free(sets);
        reader_rewind(reader);
        run_workers(reader, intake, &(Cloud){0}, sets, counts);
    } else if (scouted) {
        filter_dismiss_scouts(&filter, &sets->at->points);
    }
    cloud_free(&scouts.points);
    kernel_retire(&filter.solver.kernel, counts);
}
