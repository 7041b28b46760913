/* Input, then hulls, then output: once for all the files, or with -s for each. */
#include "base/threads.h"
#include "cli/planning.h"
#include "job/delivery.h"
#include "job/doubts.h"
#include "output/labels.h"

enum {
    FILES_PER_THREAD = 4,
    BATCH_FILES = 512,
    BATCH_BYTES = 32 << 20,
    LARGE_FILE_BYTES = 64 << 20, /* such a file has all the threads to itself */
    FEWEST_SHARED_BYTES = 1 << 16
};

typedef struct {
    const Job *job;
    size_t start; /* the first file that is not passed over */
    Opened first; /* that file, which was opened to see what its dimension is */
    Precedent precedent;
    size_t steps_left;
    Delivery delivery;
} Run;

static void read_files(Run *run, const Job *job, size_t first, size_t count, Outcome *outcome)
{
    *outcome = (Outcome){.name = input_name(job->plan->files[first])};
    Kernel counts = {0};
    const double start = seconds_now();
    for (size_t i = first; i < first + count && !outcome->failed; i++) {
        Opened later;
        if (i > run->start)
            opened_start(&later, job, job->plan->files[i]);
        if (i > run->start && later.is_open && !job->plan->separate)
            reader_set_precedent(&later.reader, &run->precedent);
        outcome->failed =
            !collect_file(&outcome->collection, job, i > run->start ? &later : &run->first, &counts,
                          &outcome->failure);
    }
    if (!outcome->failed) {
        doubt_positions(job->plan, &outcome->collection, count == 1 ? outcome->name : NULL);
        doubt_dimension(job->plan, &outcome->collection, count == 1 ? outcome->name : NULL);
    }
    const Sets *sets = &outcome->collection.sets;
    if (!outcome->failed && job->plan->separate &&
        (sets->count == 0 || sets->at[0].population == 0))
        notices_warn(&outcome->collection.notices, 0, "no points were found, so it has no hull")
            ->file = outcome->name;
    outcome->stats.read_seconds = seconds_now() - start;
    stats_add_tests(&outcome->stats, &counts);
}

/* A file's groups are answered and printed a batch at a time, so that not all need be held twice.
 */
static void do_together(Run *run, size_t first, size_t count)
{
    const Job *job = run->job;
    Outcome outcome;
    read_files(run, job, first, count, &outcome);
    do {
        if (!outcome.failed)
            answer_sets(job, &outcome,
                        job->plan->strict || job->plan->format->needs & NEEDS_WHOLE_FILE,
                        &run->steps_left);
        deliver(&run->delivery, &outcome);
    } while (!outcome.failed && outcome.answered < outcome.collection.sets.count &&
             !run->delivery.printer.out->error);
    outcome_free(&outcome);
}

/* Files that are done side by side. */
typedef struct {
    Run *run;
    Job job; /* with each file's share of the threads */
    size_t first, count;
    uint64_t bytes;
    Outcome *outcomes;
} FileBatch;

static void do_one_of_batch(void *context, size_t thread, size_t number)
{
    (void)thread;
    const FileBatch *batch = context;
    Outcome *outcome = &batch->outcomes[number];
    read_files(batch->run, &batch->job, batch->first + number, 1, outcome);
    if (!outcome->failed)
        answer_sets(&batch->job, outcome, true, NULL);
    progress_advance(batch->run->job->progress, 1);
}

static bool is_regular(const char *path, struct stat *status)
{
    return strcmp(path, "-") != 0 && stat(path, status) == 0 && S_ISREG(status->st_mode);
}

/* A batch has only regular files, as a pipe must be read in its turn. Traces get no batches: their
 * steps count against one limit, file by file. */
static void gather_batch(FileBatch *batch)
{
    const Job *job = batch->run->job;
    if (job->threads == 1 || job->plan->format->needs & NEEDS_TRACE)
        return;
    for (struct stat status; batch->first + batch->count < job->plan->file_count; batch->count++) {
        const char *path = job->plan->files[batch->first + batch->count];
        const bool is_full = batch->count >= FILES_PER_THREAD * job->threads &&
                             (batch->count >= BATCH_FILES || batch->bytes >= BATCH_BYTES);
        if (is_full || !is_regular(path, &status) || status.st_size >= LARGE_FILE_BYTES)
            break;
        batch->bytes += (uint64_t)status.st_size;
    }
}

/* Does one file or more, and returns how many. */
static size_t do_separately(Run *run, size_t first)
{
    const Job *job = run->job;
    FileBatch batch = {run, *job, .first = first};
    gather_batch(&batch);
    if (batch.count < 2) {
        do_together(run, first, 1);
        return 1;
    }
    batch.job.threads = size_max(job->threads / batch.count, 1);
    batch.job.progress = NULL;
    batch.outcomes = memory_new(batch.count, sizeof(Outcome));
    progress_enter(job->progress, STAGE_SOLVING, job->plan->file_count);
    progress_advance(job->progress, first);
    threads_share(do_one_of_batch, &batch, batch.count,
                  batch.bytes < FEWEST_SHARED_BYTES ? 1 : job->threads);
    progress_enter(job->progress, STAGE_QUIET, 0);
    for (size_t i = 0; i < batch.count; i++) {
        deliver(&run->delivery, &batch.outcomes[i]);
        outcome_free(&batch.outcomes[i]);
    }
    free(batch.outcomes);
    return batch.count;
}

/* With -s, a file that cannot be opened must not choose the dimension or the labels for the others.
 */
static void open_first(Run *run, const Job *job)
{
    const Plan *draft = job->plan;
    const bool is_settled = draft->read.dimension > 0 && !text_has(draft->read.group.name, ',');
    for (;; run->start++) {
        opened_start(&run->first, job, draft->files[run->start]);
        if (run->first.is_open || is_settled || !draft->separate ||
            run->start + 1 == draft->file_count)
            return;
        failure_print(&run->first.failure);
        reader_close(&run->first.reader);
    }
}

/* If the first file cannot be opened, that is the thing to say, whichever dimension would do. */
static bool settle_plan(const Arguments *arguments, const Opened *first, Plan *plan,
                        Failure *failure)
{
    const size_t given = arguments->draft.read.dimension;
    if (given > 0 || first->is_open)
        return plan_make(arguments, given > 0 ? given : axis_count(&first->reader.options), plan,
                         failure);
    return plan_make(arguments, 2, plan, failure) || plan_make(arguments, 3, plan, failure);
}

static bool shows_columns(const Opened *opened)
{
    return opened->is_open && !reader_is_blank(&opened->reader);
}

/* The first file with something in it shows whether -g is a list, and what the columns are called.
 * A later one is opened just for that, unless it is a pipe, which can be read only once. */
static void settle_names(Run *run, Plan *plan, Buffer *headings)
{
    Opened later;
    const Opened *leader = &run->first;
    struct stat status;
    for (size_t i = run->start + 1;
         !shows_columns(leader) && i < plan->file_count && is_regular(plan->files[i], &status);
         i++) {
        if (leader == &later)
            reader_close(&later.reader);
        opened_start(&later, &(Job){.plan = plan}, plan->files[i]);
        leader = &later;
    }
    const Reader *reader = &leader->reader;
    plan->read.label_count = group_split(&reader->options, false, (ColumnChoice[MOST_LABELS]){0});
    label_headings_make(plan, buffer_text(&reader->layout.label_names), headings);
    plan->label_headings = buffer_text(headings);
    if (leader->is_open)
        reader_set_precedent(reader, &run->precedent);
    if (leader == &later)
        reader_close(&later.reader);
}

JobStatus job_run(const Arguments *arguments, Progress *progress, Writer *out, Failure *failure)
{
    Notices doubts = arguments->doubts;
    if (!notices_print(&arguments->draft, &doubts))
        return JOB_FAILED;
    Run run = {.steps_left = TRACE_MOST_STEPS};
    open_first(&run, &(Job){.plan = &arguments->draft, .progress = progress});
    Plan plan;
    if (!settle_plan(arguments, &run.first, &plan, failure)) {
        reader_close(&run.first.reader);
        return JOB_MISUSED;
    }
    Buffer headings = {0};
    settle_names(&run, &plan, &headings);
    const Job job = {&plan, plan.threads, progress,
                     plan_compares_files(&plan) ? &run.precedent : NULL};
    run.job = &job;
    run.delivery = delivery_start(&job, out);
    if (!plan.separate)
        do_together(&run, 0, plan.file_count);
    for (size_t done = run.start; plan.separate && done < plan.file_count && !out->error;)
        done += do_separately(&run, done);
    const bool is_done = delivery_finish(&run.delivery) && run.start == 0;
    buffer_free(&headings);
    precedent_free(&run.precedent);
    return is_done ? JOB_DONE : JOB_FAILED;
}
