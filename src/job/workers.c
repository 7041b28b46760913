#include "job/workers.h"

#include "base/threads.h"
#include "output/row_texts.h"

typedef struct {
    RowSink sink;
    Reader *reader;
    const Intake *intake;
    const PointList *scouts;
    Filter filter;
    Sets sets;
    Set unlabelled; /* the rows whose label is yet to come */
    bool over_limit;
} Worker;

static inline void keep_row(Worker *worker, Set *set, const Row *row)
{
    list_add(&set->points, row_point(row));
    if (worker->intake->keeps_row_texts)
        row_texts_add(&set->row_texts, row->ticket, row->text);
    worker->over_limit |= set->points.count > worker->intake->most_points;
    filter_tend(&worker->filter, set, worker->sets.count);
}

static bool take_for_one_set(RowSink *sink, const Row *rows, size_t count)
{
    Worker *worker = (Worker *)sink;
    for (size_t i = 0; i < count; i++)
        keep_row(worker, worker->sets.at, &rows[i]);
    return !worker->over_limit;
}

static void start_one_set(Worker *worker)
{
    Set *set = sets_find(&worker->sets, text_of(""), 0);
    if (worker->scouts->count > 0) {
        list_add_all(&set->points, worker->scouts->at, worker->scouts->count);
        set->spare = 2 * SIEVE_MOST_BOXES;
        filter_prune(&worker->filter, set, 1);
    }
    worker->sink = (RowSink){take_for_one_set, .sieve = &set->sieve};
}

/* Short passes without unpredictable branches let the cache misses of different rows overlap. */
static void sort_into_groups(Worker *worker, const Row *rows, size_t count)
{
    size_t groups[ROW_BATCH];
    uint8_t passed[ROW_BATCH] = {0};
    size_t outer = 0;
    for (size_t i = 0; i < count; i++) {
        Set *set = sets_find(&worker->sets, rows[i].label, rows[i].ticket);
        groups[i] = (size_t)(set - worker->sets.at);
        set->population++;
        passed[outer] = (uint8_t)i;
        outer += !box_is_inside(&rows[i].box, &set->sieve.core);
    }
    const Box *safe[ROW_BATCH];
    for (size_t k = 0; k < outer; k++) {
        const Sieve *sieve = &worker->sets.at[groups[passed[k]]].sieve;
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
    for (size_t k = 0; k < left; k++) {
        const PointList *points = &worker->sets.at[groups[passed[k]]].points;
        if (points->at)
            __builtin_prefetch(points->at + points->count, 1);
    }
    for (size_t k = 0; k < left; k++)
        keep_row(worker, &worker->sets.at[groups[passed[k]]], &rows[passed[k]]);
}

static bool take_for_groups(RowSink *sink, const Row *rows, size_t count)
{
    Worker *worker = (Worker *)sink;
    Set *waiting = &worker->unlabelled;
    if (rows[0].label.bytes) {
        sort_into_groups(worker, rows, count);
        return !worker->over_limit;
    }
    waiting->first = waiting->population == 0 ? rows[0].ticket : waiting->first;
    waiting->population += count;
    for (size_t i = 0; i < count; i++)
        if (!sieve_holds(&waiting->sieve, &rows[i].box))
            keep_row(worker, waiting, &rows[i]);
    return !worker->over_limit;
}

static void take_label(RowSink *sink, Text label)
{
    Worker *worker = (Worker *)sink;
    Set *set = sets_find(&worker->sets, label, worker->unlabelled.first);
    set_absorb(set, &worker->unlabelled);
    worker->over_limit |= set->points.count > worker->intake->most_points;
    filter_tend(&worker->filter, set, worker->sets.count);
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
    /* Reading stopped before the label came. If that was at the limit, the set must show it. */
    if (worker->unlabelled.population > 0)
        take_label(&worker->sink, text_of(""));
    for (size_t i = 0; i < worker->sets.count; i++)
        sieve_free(&worker->sets.at[i].sieve);
    return NULL;
}

Filter filter_for(const Intake *intake)
{
    return (Filter){{.kernel.pool.model = intake->model}, intake->kept, intake->filtered};
}

static void run_workers(Reader *reader, const Intake *intake, const PointList *scouts, Sets *sets,
                        Kernel *counts)
{
    const size_t count = reader_useful_threads(reader, intake->threads);
    Worker *workers = memory_new(count, sizeof *workers);
    for (size_t i = 0; i < count; i++)
        workers[i] = (Worker){{0}, reader, intake, scouts, .filter = filter_for(intake)};
    threads_run(work, workers, count, sizeof *workers);
    for (size_t i = 0; i < count; i++) {
        sets_absorb(sets, &workers[i].sets);
        kernel_retire(&workers[i].filter.solver.kernel, counts);
    }
    free(workers);
}

typedef struct {
    RowSink sink;
    PointList *points;
} Scouting;

static bool take_scouts(RowSink *sink, const Row *rows, size_t count)
{
    for (size_t i = 0; i < count; i++)
        list_add(((Scouting *)sink)->points, row_point(&rows[i]));
    return true;
}

void workers_read(Reader *reader, const Intake *intake, Sets *sets, Kernel *counts)
{
    Filter filter = filter_for(intake);
    PointList scouts = {0};
    if (intake->filtered && !is_grouped(reader)) {
        reader_scout(reader, &(Scouting){{.take = take_scouts}, &scouts}.sink);
        filter_enlist_scouts(&filter, &scouts);
    }
    run_workers(reader, intake, &scouts, sets, counts);
    if (scouts.count > 0 && !filter_dismiss_scouts(&filter, &sets->at[0].points) &&
        !ledger_first_fault(&reader->ledger)) {
        sets_free(sets);
        reader_rewind(reader);
        run_workers(reader, intake, &(PointList){0}, sets, counts);
    }
    list_free(&scouts);
    kernel_retire(&filter.solver.kernel, counts);
}
