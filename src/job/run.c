/* Input, then hulls, then output: once for all the files, or with -s for each. */
#include "base/threads.h"
#include "job/delivery.h"
#include "job/doubts.h"

enum {
    FILES_PER_THREAD = 4,
    BATCH_FILES = 512,
    BATCH_BYTES = 32 << 20,
    LARGE_FILE_BYTES = 64 << 20, /* such a file has all the threads to itself */
    FEWEST_SHARED_BYTES = 1 << 16
};

typedef struct {
    const Job *job;
    Opened first; /* the first file, which was opened to see what space it is in */
    Precedent precedent;
    size_t steps_left;
    Delivery delivery;
} Run;

static void read_files(Run *run, const Job *job, size_t first, size_t count, Outcome *outcome)
{
    *outcome = (Outcome){.name = input_name(job->files[first])};
    Kernel counts = {0};
    const double start = seconds_now();
    for (size_t i = first; i < first + count && !outcome->failed; i++) {
        Opened later;
        if (i > 0)
            opened_start(&later, job, job->files[i]);
        if (i > 0 && later.is_open && !job->separate)
            reader_set_precedent(&later.reader, &run->precedent);
        outcome->failed = !collect_file(&outcome->collection, job, i > 0 ? &later : &run->first,
                                        &counts, &outcome->failure);
    }
    if (!outcome->failed)
        doubt_positions(job, &outcome->collection, count == 1 ? outcome->name : NULL);
    const Sets *sets = &outcome->collection.sets;
    if (!outcome->failed && job->separate && (sets->count == 0 || sets->at[0].population == 0))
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
            answer_sets(job, &outcome, job->strict || job->format->needs & NEEDS_WHOLE_FILE,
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
    progress_advance(batch->run->job->read.progress, 1);
}

/* Pipes are left to be read in their turn, and so are the files of traces, which share a limit. */
static void gather_batch(FileBatch *batch)
{
    const Job *job = batch->run->job;
    if (job->threads == 1 || job->format->needs & NEEDS_TRACE)
        return;
    for (struct stat status; batch->first + batch->count < job->file_count; batch->count++) {
        const char *path = job->files[batch->first + batch->count];
        const bool is_full = batch->count >= FILES_PER_THREAD * job->threads &&
                             (batch->count >= BATCH_FILES || batch->bytes >= BATCH_BYTES);
        if (is_full || strcmp(path, "-") == 0 || stat(path, &status) != 0 ||
            !S_ISREG(status.st_mode) || status.st_size >= LARGE_FILE_BYTES)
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
    batch.job.read.progress = NULL;
    batch.outcomes = memory_new(batch.count, sizeof(Outcome));
    progress_enter(job->read.progress, STAGE_SOLVING, job->file_count);
    progress_advance(job->read.progress, first);
    threads_share(do_one_of_batch, &batch, batch.count,
                  batch.bytes < FEWEST_SHARED_BYTES ? 1 : job->threads);
    progress_enter(job->read.progress, STAGE_QUIET, 0);
    for (size_t i = 0; i < batch.count; i++) {
        deliver(&run->delivery, &batch.outcomes[i]);
        outcome_free(&batch.outcomes[i]);
    }
    free(batch.outcomes);
    return batch.count;
}

/* With -s, a file that cannot be opened must not choose the space for the others. Returns whether
 * any was passed over. */
static bool open_first(Job *job, Opened *first)
{
    const size_t count = job->file_count;
    for (opened_start(first, job, job->files[0]);
         !first->is_open && !job->domain && job->separate && job->file_count > 1;
         opened_start(first, job, job->files[0])) {
        failure_print(&first->failure);
        reader_close(&first->reader);
        job->files++;
        job->file_count--;
    }
    return job->file_count < count;
}

/* If the first file cannot be opened, that is the thing to say, whichever space would do. */
static bool settle_domain(Job *job, const Opened *first, Failure *failure)
{
    if (job->domain)
        return true;
    if (first->is_open) {
        job->read.dimension = axis_count(&first->reader.options);
        return job_enter_domain(job, domain_with(job->read.dimension), failure);
    }
    return job_enter_domain(job, &plane_domain, failure) ||
           job_enter_domain(job, &space_domain, failure);
}

JobStatus job_run(Job *job, Writer *out, Failure *failure)
{
    if (!notices_print(job, &job->doubts))
        return JOB_FAILED;
    Run run = {job, .steps_left = TRACE_MOST_STEPS};
    const bool any_failed = open_first(job, &run.first);
    if (!settle_domain(job, &run.first, failure)) {
        reader_close(&run.first.reader);
        return JOB_MISUSED;
    }
    if (job_compares_files(job))
        job->read.precedent = &run.precedent;
    if (run.first.is_open)
        reader_set_precedent(&run.first.reader, &run.precedent);
    run.delivery = delivery_start(job, out);
    if (!job->separate)
        do_together(&run, 0, job->file_count);
    for (size_t done = 0; job->separate && done < job->file_count && !out->error;)
        done += do_separately(&run, done);
    const bool is_done = delivery_finish(&run.delivery) && !any_failed;
    job->read.precedent = NULL;
    precedent_free(&run.precedent);
    return is_done ? JOB_DONE : JOB_FAILED;
}
