#include "job/answering.h"

#include "base/threads.h"
#include "figures/figures.h"
#include "figures/row_texts.h"
#include "output/labels.h"
#include "solve/solve.h"

enum {
    BATCH_SETS = 1 << 13,
    BATCH_POINTS = 1 << 20,
    SETS_PER_THREAD = 4,
    FEWEST_SHARED_POINTS = 1 << 11 /* that repay starting a thread */
};

/* One thread's. */
typedef struct {
    Solver solver;
    Stats stats;
} ThreadState;

typedef struct {
    Fault kind;
    const char *failed_check;
} SetFault;

typedef struct {
    const Job *job;
    const Outcome *outcome;
    Set *sets;
    size_t count, points;
    Answer *answers;
    SetFault *faults;
    ThreadState *states;
    size_t *steps_left;
} SetBatch;

void drop_answers(Answers *answers, size_t first)
{
    while (answers->count > first)
        answer_free(&answers->at[--answers->count]);
}

static Fault check_dropped(const Job *job, Solver *solver, Set *set, const Layers *layers)
{
    Aside *aside = set_make_aside(set);
    if (aside->taken.count + aside->held.count != set->population)
        return fault_of_check(solver, "points were lost in reading");
    return verify_filtering(solver, &job->plan->task, &aside->taken, &aside->held, layers);
}

static Fault find_answer(const SetBatch *batch, Solver *solver, Set *set, Answer *answer)
{
    const Job *job = batch->job;

    if (job->plan->needs_points && !job->plan->task.keeps_points)
        answer->points = cloud_copy(&set->points);
    if (job->plan->format->needs & NEEDS_TRACE) {
        answer->trace = memory_zeroed(1, sizeof(Trace));
        answer->trace->allowed = *batch->steps_left;
    }
    solver->trace = answer->trace;
    /* A set that outweighs all the others would leave their threads idle. */
    solver->threads = 2 * set->points.count > batch->points ? job->threads : 1;
    const uint64_t dropped = set->population - set->points.count;
    solver->thrown_away += dropped;
    Solution solution = {answer->layers, .population = answer->population};
    Fault fault = solve(solver, &job->plan->task, &set->points, &solution);
    answer->layers = solution.layers;
    answer->population = solution.population;
    answer->gaps = solution.gaps;
    if (!fault && job->plan->task.search.check && dropped > 0)
        fault = check_dropped(job, solver, set, &answer->layers);
    if (job->plan->task.keeps_points)
        cloud_absorb(&answer->points, &set->points);
    if (answer->trace)
        *batch->steps_left -= answer->trace->count;
    return fault;
}

static void answer_one(void *context, size_t thread, size_t number)
{
    const SetBatch *batch = context;
    ThreadState *state = &batch->states[thread];
    Set *set = &batch->sets[number];
    Answer *answer = &batch->answers[number];
    *answer = (Answer){batch->outcome->name, .model = batch->outcome->collection.model,
                       .layers = layers_new(set->points.axes), .population = set->population};
    buffer_add(&answer->group, set_label(set));
    if (set->extras) {
        answer->row_texts = set->extras->row_texts;
        set->extras->row_texts = (Buffer){0};
    }
    const TableStyle *style = &batch->outcome->collection.style;
    if (column_given(&batch->job->plan->read.label) && style->label != NO_COLUMN) {
        row_texts_pick(&answer->row_texts, &style->dialect, style->label, &answer->names);
        answer->name_directory = row_texts_directory(&answer->names);
    }
    const Fault fault =
        set->has_no_hull ? FAULT_NO_HULL : find_answer(batch, &state->solver, set, answer);
    batch->faults[number] = (SetFault){fault, state->solver.failed_check};
    state->stats.read += set->population;
    state->stats.listed += answer->layers.listed.count;
    state->stats.hulls += answer->layers.count;
    set_free(set);
}

static void choose_batch_size(SetBatch *batch, size_t left, bool all)
{
    const size_t least = SETS_PER_THREAD * batch->job->threads;
    while (batch->count < left && (all || batch->count < least ||
                                   (batch->count < BATCH_SETS && batch->points < BATCH_POINTS)))
        batch->points += batch->sets[batch->count++].points.count;
}

static void run_batch(SetBatch *batch, Stats *stats)
{
    const Job *job = batch->job;
    const Model model = batch->outcome->collection.model;
    for (size_t i = 0; job->plan->stats && i < batch->count; i++)
        find_degeneracy(job->plan->task.geometry, model, &batch->sets[i].points,
                        &stats->degeneracy);
    /* Traces share one allowance, in order. */
    const bool alone =
        job->plan->format->needs & NEEDS_TRACE || batch->points < FEWEST_SHARED_POINTS;
    const size_t threads = alone ? 1 : size_max(size_min(job->threads, batch->count), 1);
    batch->states = memory_new(threads, sizeof(ThreadState));
    for (size_t i = 0; i < threads; i++)
        batch->states[i] = (ThreadState){
            .solver = {.kernel = {.mixture = job->plan->read.mixture, .pool.model = model},
                       .progress = job->progress}};
    const double start = seconds_now();
    /* For d > 3 a plain hull counts the points that it has settled. */
    const bool is_counted =
        task_layers(&job->plan->task) == ALL_LAYERS ||
        (job->plan->task.geometry == &polytope_geometry && task_layers(&job->plan->task) == 0 &&
         !task_has_core(&job->plan->task));
    progress_enter(job->progress, STAGE_SOLVING, is_counted ? batch->points : 0);
    threads_share(answer_one, batch, batch->count, threads);
    progress_enter(job->progress, STAGE_QUIET, 0);
    stats->hull_seconds += seconds_now() - start;
    for (ThreadState *state = batch->states; state < batch->states + threads; state++) {
        state->stats.thrown_away = state->solver.thrown_away;
        stats_add_tests(&state->stats, &state->solver.kernel);
        stats_add(stats, &state->stats);
    }
    free(batch->states);
}

static void note_facet_limit(const Job *job, const Answer *answer, Failure *failure)
{
    failure_set(failure, 0, "the hull");
    if (plan_has_groups(job->plan))
        failure_append(failure, " of '%s'", group_excerpt(job->plan, answer).text);
    failure_append(failure, " has too many facets to find its faces, area or volume; corners, "
                            "layers, --locate and -m points,vertices,dimension still work");
}

static void note_fault(const Job *job, Outcome *outcome, const Answer *answer, SetFault fault)
{
    const char *file = job->plan->separate || job->plan->file_count == 1 ? outcome->name : NULL;
    if (fault.kind == FAULT_NO_HULL && plan_has_groups(job->plan)) {
        outcome->lacks_a_hull = true;
        failure_set(notices_add(&outcome->collection.notices, file), 0,
                    "the set '%s' fits in no hemisphere, so it has no hull",
                    group_excerpt(job->plan, answer).text);
        return;
    }
    outcome->failed = true;
    outcome->failure.file = file;
    if (fault.kind == FAULT_NO_HULL)
        failure_set(&outcome->failure, 0, "the places fit in no hemisphere, so they have no hull");
    else if (fault.kind == FAULT_NO_ROOM)
        failure_set(&outcome->failure, 0, "%s", fault.failed_check);
    else if (fault.kind == FAULT_TOO_MANY_FACETS)
        note_facet_limit(job, answer, &outcome->failure);
    else
        failure_set(&outcome->failure, 0, "the check failed, which is a bug in chull: %s",
                    fault.failed_check);
}

void answer_sets(const Job *job, Outcome *outcome, bool all, size_t *steps_left)
{
    Sets *sets = &outcome->collection.sets;
    Answers *answers = &outcome->answers;
    if (sets->count == 0)
        return;
    if (outcome->answered == 0)
        sets_order(sets);
    SetBatch batch = {job, outcome, sets->at + outcome->answered, .steps_left = steps_left};
    choose_batch_size(&batch, sets->count - outcome->answered, all);
    answers->at =
        memory_grow(answers->at, &answers->capacity, answers->count + batch.count, sizeof(Answer));
    batch.answers = answers->at + answers->count;
    batch.faults = memory_new(batch.count, sizeof *batch.faults);
    run_batch(&batch, &outcome->stats);
    outcome->answered += batch.count;
    const size_t first = answers->count;
    for (size_t i = 0; i < batch.count; i++) {
        if (batch.faults[i].kind) {
            note_fault(job, outcome, &batch.answers[i], batch.faults[i]);
            buffer_add(&sets->passed_rows, buffer_text(&batch.answers[i].row_texts));
        }
        if (batch.faults[i].kind || batch.answers[i].layers.count == 0)
            answer_free(&batch.answers[i]);
        else
            answers->at[answers->count++] = batch.answers[i];
    }
    free(batch.faults);
    if (!outcome->failed)
        figures_find(job->plan, answers->at + first, answers->count - first, job->threads);
}

void outcome_free(Outcome *outcome)
{
    drop_answers(&outcome->answers, 0);
    free(outcome->answers.at);
    collection_free(&outcome->collection);
}
