/* Input, then hulls, then output: once for all the files, or with -s for each. */
#include "input/reader.h"
#include "input/simd/skim.h"
#include "job/collect.h"
#include "job/locate.h"
#include "job/stats.h"

typedef struct {
    const Job *job;
    Solver solver;
    Printer printer;
    Answers answers;
    Buffer opening; /* the data's first line */
    size_t steps_left;
    Stats stats;
} Run;

/* Frees the answers from `first` on. */
static void drop_answers(Answers *answers, size_t first)
{
    while (answers->count > first) {
        Answer *answer = &answers->at[--answers->count];
        buffer_free(&answer->group);
        layers_free(&answer->layers);
        list_free(&answer->points);
        buffer_free(&answer->row_texts);
        if (answer->trace)
            free(answer->trace->steps);
        free(answer->trace);
    }
}

/* Makes the set's answer from its label, texts and points, which it takes over. */
static const char *answer_set(Run *run, Set *set, Answer *answer)
{
    const Job *job = run->job;
    answer->group = set->label;
    answer->row_texts = set->row_texts;
    set->label = set->row_texts = (Buffer){0};
    answer->population = set->population;
    if (job->format->needs & NEEDS_POINTS && !job->task.keeps_points)
        answer->points = list_copy(set->points.at, set->points.count);
    if (job->format->needs & NEEDS_TRACE) {
        answer->trace = memory_zeroed(1, sizeof(Trace));
        answer->trace->allowed = run->steps_left;
    }
    run->stats.read += set->population;
    run->solver.thrown_away += set->population - set->points.count;
    run->solver.trace = answer->trace;
    const char *fault =
        solve(&run->solver, &job->task, &set->points, &answer->layers, &answer->population);
    if (job->task.keeps_points)
        list_absorb(&answer->points, &set->points);
    run->steps_left -= answer->trace ? answer->trace->count : 0;
    run->stats.listed += answer->layers.listed.count;
    run->stats.hulls += answer->layers.count;
    return fault;
}

static bool answer_sets(Run *run, Collection *collection, const char *file, Failure *failure)
{
    Answers *answers = &run->answers;
    Sets *sets = &collection->sets;
    const size_t first = answers->count;
    for (size_t i = 0; run->job->stats && i < sets->count; i++)
        find_degeneracy(collection->model, &sets->at[i].points, &run->stats.degeneracy);

    const double start = seconds_now();
    const char *fault = NULL;
    if (first == 0)
        answers->axes = collection->axes;
    sets_order(sets);
    answers->at = memory_grow(answers->at, &answers->capacity, first + sets->count, sizeof(Answer));
    run->solver.kernel.pool.model = collection->model;
    progress_enter(run->solver.progress, STAGE_SOLVING,
                   run->job->task.layers == ALL_LAYERS ? collection->rows : 0);
    for (size_t i = 0; i < sets->count && !fault; i++) {
        if (sets->at[i].points.count == 0)
            continue;
        Answer *answer = &answers->at[answers->count++];
        *answer = (Answer){.file = file, .model = collection->model};
        fault = answer_set(run, &sets->at[i], answer);
    }
    progress_enter(run->solver.progress, STAGE_QUIET, 0);
    run->stats.hull_seconds += seconds_now() - start;
    if (!fault)
        return true;
    drop_answers(answers, first);
    return FAIL(failure, 0, "the check failed, which is a bug in chull: %s", fault);
}

static bool waits_for_all_sets(const Job *job)
{
    return job->locate || job->format->needs & NEEDS_ALL_SETS;
}

static void print_now(Run *run, const Collection *collection)
{
    const TableStyle *style = &collection->style;
    run->answers.rows = collection->rows;
    run->answers.style = (RowStyle){style->separator, buffer_text(&style->header),
                                    style->header_indent, style->header_one_short};
    format_print(run->job->format, &run->printer, &run->answers);
    drop_answers(&run->answers, 0);
}

static bool do_files(Run *run, const char *const *files, size_t count)
{
    Collection collection = {0};
    Failure failure;
    const double start = seconds_now();
    bool ok = true;
    for (size_t i = 0; i < count && ok; i++)
        ok = collect_file(&collection, run->job, files[i], &run->solver.kernel, &failure);
    notices_print(&collection.notices);
    if (run->opening.length == 0)
        buffer_add(&run->opening, buffer_text(&collection.opening));
    run->stats.read_seconds += seconds_now() - start;
    ok = ok && answer_sets(run, &collection, input_name(files[0]), &failure);
    if (ok && !waits_for_all_sets(run->job))
        print_now(run, &collection);
    /* What is on a terminal, or beside an error, should appear in its turn. */
    if (!ok || run->solver.progress)
        writer_flush(run->printer.out);
    if (!ok)
        failure_print(&failure);
    collection_free(&collection);
    return ok;
}

static bool print_last(Run *run)
{
    Failure failure;
    if (!run->job->locate) {
        format_print(run->job->format, &run->printer, &run->answers);
    } else if (!locate_queries(run->job, buffer_text(&run->opening), &run->printer, &run->answers,
                               &failure)) {
        failure_print(&failure);
        return false;
    }
    return true;
}

bool job_run(const Job *job, Writer *out)
{
    Run run = {
        .job = job,
        .solver.progress = job->read.progress,
        .printer = {out, &job->task, job->separate, column_given(&job->read.group),
                    .base = job->base, .measures = &job->measures},
        .steps_left = TRACE_MOST_STEPS,
    };
    const size_t together = job->separate ? 1 : job->file_count;
    bool all_ok = true;
    bool any_ok = false;
    for (size_t i = 0; i < job->file_count && !out->error; i += together) {
        const bool ok = do_files(&run, job->files + i, together);
        all_ok &= ok;
        any_ok |= ok;
    }
    if (any_ok && waits_for_all_sets(job))
        all_ok &= print_last(&run);
    writer_flush(out);
    if (job->stats && any_ok)
        stats_print(&run.stats, &run.solver, job->read.instructions->name);
    drop_answers(&run.answers, 0);
    free(run.answers.at);
    buffer_free(&run.opening);
    printer_free(&run.printer);
    kernel_free(&run.solver.kernel);
    return all_ok;
}
