/* The queries stream past once. Only their verdicts are kept, at two bits each, so that a bad line
 * at the end leaves nothing printed. */
#include "job/locate.h"

#include "job/doubts.h"
#include "output/labels.h"

enum {
    VERDICTS_PER_BYTE = 4
};

/* A verdict is its Location + 2; 0 is a row that was skipped. */
static const char *const words[] = {"NA\n", "outside\n", "boundary\n", "inside\n"};

typedef struct {
    Hull hull;
    void *aimed; /* NULL for the hull of no points, which everything is outside */
    Buffer verdicts;
} Target;

static Target *make_targets(const Plan *plan, Kernels *kernels, const Answers *answers,
                            size_t *count)
{
    for (size_t i = 0; i < answers->count; i++)
        *count += answers->at[i].layers.count;
    if (!plan_has_labels(plan) && !plan_peels(plan))
        *count = 1;
    Target *targets = memory_zeroed(*count, sizeof *targets);
    for (size_t i = 0, k = 0; i < answers->count; i++) {
        for (size_t layer = 0; layer < answers->at[i].layers.count; layer++, k++) {
            targets[k].hull = hull_at(&answers->at[i], layer);
            targets[k].aimed =
                plan->domain->locator_new(&(Subject){plan, kernels, targets[k].hull});
        }
    }
    return targets;
}

static void locate(Printer *printer, Target *target, const double *query, uint64_t row)
{
    const Location location =
        target->aimed ? printer->plan->domain->locate(target->aimed, query) : OUTSIDE;
    while (target->verdicts.length <= row / VERDICTS_PER_BYTE)
        buffer_add_byte(&target->verdicts, 0);
    uint8_t *byte = (uint8_t *)&target->verdicts.bytes[row / VERDICTS_PER_BYTE];
    *byte = (uint8_t)(*byte | (location + 2) << (row % VERDICTS_PER_BYTE * 2));
}

typedef struct {
    RowSink sink;
    Reader reader;
    Printer *printer;
    Target *targets;
    size_t count;
} QuerySink;

static bool take_queries(RowSink *sink, const Rows *rows)
{
    const QuerySink *queries = (const QuerySink *)sink;
    for (size_t i = 0; i < rows->count; i++) {
        double query[MOST_AXES];
        rows_convert(rows, i, query);
        const uint64_t row = block_counts_row_number(&queries->reader.counts, rows->at[i].id);
        for (size_t k = 0; k < queries->count; k++)
            locate(queries->printer, &queries->targets[k], query, row);
    }
    return true;
}

static bool locate_all(const Job *job, CrsId system, QuerySink *queries, uint64_t *rows,
                       Failure *failure)
{
    const ReadOptions options = job_read_options(job, true);
    Reader *reader = &queries->reader;
    bool ok = reader_open(reader, job->plan->locate, &options, failure);
    if (ok && axis_count(&reader->options) != axis_count(&options))
        ok = FAIL(failure, 0, "this is a mesh in space, but the hull is %s",
                  axis_count(&options) == 2 ? "in the plane" : "beyond it");
    if (ok) {
        reader_read(reader, &queries->sink);
        ok = reader_finish(reader, rows, failure);
    }
    progress_enter(options.progress, STAGE_QUIET, 0);
    Notices notices = {0};
    if (ok) {
        reader_notices(reader, job->plan->locate, true, &notices);
        crs_agree(&system, reader->crs.system, failure->file, &notices);
    }
    if (!notices_print(job->plan, &notices))
        ok = FAIL(failure, 0, "no answer is given, as --strict makes a warning an error");
    free(notices.at);
    reader_close(reader);
    return ok;
}

static void print_verdicts(Printer *printer, const Target *target, uint64_t rows)
{
    for (uint64_t row = 0; row < rows && !printer->out->error; row++) {
        const size_t at = row / VERDICTS_PER_BYTE;
        const uint8_t byte = at < target->verdicts.length ? (uint8_t)target->verdicts.bytes[at] : 0;
        if (target->hull.answer)
            put_hull_prefix(printer, &target->hull);
        put(printer->out, words[byte >> (row % VERDICTS_PER_BYTE * 2) & 3]);
    }
}

bool locate_queries(const Job *job, CrsId system, Printer *printer, const Answers *answers,
                    Failure *failure)
{
    size_t count = 0;
    Kernels kernels;
    kernels_start(&kernels);
    Target *targets = make_targets(job->plan, &kernels, answers, &count);
    uint64_t rows = 0;
    QuerySink queries = {
        {.take = take_queries}, .printer = printer, .targets = targets, .count = count};
    const bool ok = locate_all(job, system, &queries, &rows, failure);
    for (size_t k = 0; k < count; k++) {
        if (ok)
            print_verdicts(printer, &targets[k], rows);
        if (targets[k].aimed)
            job->plan->domain->locator_free(targets[k].aimed);
        buffer_free(&targets[k].verdicts);
    }
    free(targets);
    kernels_free(&kernels);
    return ok;
}
