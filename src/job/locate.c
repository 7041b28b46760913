/* Queries are read in blocks on all threads. Each thread gathers what it finds in a block, and
 * hands that on in the block's turn. */

#include "job/locate.h"

#include "base/threads.h"
#include "input/reader.h"
#include "job/annotating.h"
#include "job/doubts.h"
#include "job/verdicts.h"

enum {
    STREAM_HANDFUL = 1 << 12 /* rows, for a format that is read as one endless block */
};

typedef struct {
    const Plan *plan;
    Reader reader;
    Writer *out;
    Verdicts verdicts;
    pthread_mutex_t lock;
    pthread_cond_t turn_changed;
    uint64_t turn;
} Queries;

/* Where a row's lines start in the text. */
typedef struct {
    uint64_t row_id;
    size_t offset;
} RowStart;

/* One thread's. */
typedef struct {
    RowSink sink;
    Queries *queries;
    Annotator annotator;
    LIST_OF(RowStart) starts;
    NotedVerdicts noted;
} QuerySink;

/* A fault may show only once the earlier blocks are in, as when they have another decimal mark. */
static bool hand_on(QuerySink *self, uint64_t block)
{
    Queries *queries = self->queries;
    Buffer *text = &self->annotator.text.pending;
    const BlockPlace place = block_counts_place(&queries->reader.counts, block);
    while (self->starts.count > 0 &&
           self->starts.at[self->starts.count - 1].row_id >= place.sound_end)
        text->length = self->starts.at[--self->starts.count].offset;
    if (text->length > 0)
        put_block(queries->out, buffer_text(text));
    verdicts_store(&queries->verdicts, &self->noted, place.rows_before - first_row_id(block));
    text->length = self->starts.count = self->noted.count = 0;
    return !queries->out->error;
}

static bool leave_block(RowSink *sink, uint64_t block)
{
    QuerySink *self = (QuerySink *)sink;
    Queries *queries = self->queries;
    pthread_mutex_lock(&queries->lock);
    while (queries->turn != block)
        pthread_cond_wait(&queries->turn_changed, &queries->lock);
    const bool goes_on = hand_on(self, block);
    queries->turn++;
    pthread_cond_broadcast(&queries->turn_changed);
    pthread_mutex_unlock(&queries->lock);
    return goes_on;
}

static bool tend_stream(QuerySink *self)
{
    return !self->queries->reader.counts.one_block ||
           self->starts.count + self->noted.count < STREAM_HANDFUL || hand_on(self, 0);
}

static bool take(RowSink *sink, const Rows *rows)
{
    QuerySink *self = (QuerySink *)sink;
    Annotator *annotator = &self->annotator;
    for (size_t i = 0; i < rows->count; i++) {
        if (self->queries->plan->query_output == PRINTS_VERDICTS) {
            probe_move_to_row(&annotator->probe, rows, i);
            verdicts_note(&self->queries->verdicts, &annotator->probe, rows->at[i].id,
                          &self->noted);
        } else {
            list_add(&self->starts, (RowStart){rows->at[i].id, annotator->text.pending.length});
            annotate_query(annotator, rows, i);
        }
    }
    return tend_stream(self);
}

static void pass(RowSink *sink, uint64_t id, Text text)
{
    QuerySink *self = (QuerySink *)sink;
    const QueryOutput output = self->queries->plan->query_output;
    if (output == PRINTS_VERDICTS) {
        verdicts_note_passed(&self->queries->verdicts, id, &self->noted);
    } else if (output == PRINTS_ALL_ROWS || output == PRINTS_GAPS) {
        list_add(&self->starts, (RowStart){id, self->annotator.text.pending.length});
        put_annotated_row(&self->annotator.writer, text, NULL, NULL, NULL);
    }
    tend_stream(self);
}

static void *read_share(void *sink)
{
    reader_read(&((QuerySink *)sink)->queries->reader, sink);
    return NULL;
}

static void read_queries(const Job *job, Queries *queries, const Answers *answers)
{
    const Plan *plan = job->plan;
    const bool tries_all = answers->count <= 1 || plan->task.side != WHOLE_HULL;
    const Atlas atlas = tries_all ? (Atlas){0} : atlas_new(plan, answers);
    /* If nothing is to be done for a query inside, the parser itself may drop it. */
    const bool drops_inside =
        answers->count == 1 &&
        (plan->query_output == PRINTS_VERDICTS ? queries->verdicts.usual == INSIDE
                                               : plan->query_output == PRINTS_OTHER_ROWS);
    const size_t count = reader_useful_threads(&queries->reader, job->threads);
    QuerySink *sinks = memory_new(count, sizeof *sinks);
    for (QuerySink *self = sinks; self < sinks + count; self++) {
        *self = (QuerySink){{.take = take, .pass = pass, .leave_block = leave_block},
                            .queries = queries};
        annotator_start(&self->annotator, plan, answers, tries_all ? NULL : &atlas,
                        &queries->reader.layout.style);
        if (drops_inside)
            self->sink.filter = &probe_set(&self->annotator.probe, 0)->interior.filter;
    }
    pthread_mutex_init(&queries->lock, NULL);
    pthread_cond_init(&queries->turn_changed, NULL);
    threads_run(read_share, sinks, count, sizeof *sinks);
    pthread_cond_destroy(&queries->turn_changed);
    pthread_mutex_destroy(&queries->lock);
    for (QuerySink *self = sinks; self < sinks + count; self++) {
        annotator_free(&self->annotator);
        list_free(&self->starts);
        list_free(&self->noted);
    }
    free(sinks);
    atlas_free(&atlas);
}

static bool pass_notices(const Plan *plan, Notices *notices, bool has_printed, Failure *failure)
{
    for (size_t i = 0; i < notices->count; i++)
        notices->at[i].file = failure->file;
    const bool passes = notices_print(plan, notices);
    list_free(notices);
    return passes ||
           FAIL(failure, 0, "%s, as --strict makes a warning an error",
                has_printed ? "the rows that were printed are no answer" : "no answer is given");
}

/* Rows are printed as they come, so --strict must act on what the head of the file shows. */
static bool open_queries(const Job *job, Reader *reader, Failure *failure)
{
    const ReadOptions options = job_read_options(job, true);
    if (!reader_open(reader, job->plan->locate, &options, failure))
        return false;
    if (axis_count(&reader->options) != axis_count(&options))
        return FAIL(failure, 0, "this is a mesh in space, but the hull is %s",
                    job->plan->domain->place);
    Notices doubts = {0};
    if (job->plan->strict)
        reader_doubts(reader, reader->count_row.stated > 0, &doubts);
    return pass_notices(job->plan, &doubts, false, failure);
}

bool locate_queries(const Job *job, CrsId system, Printer *printer, const Answers *answers,
                    Failure *failure)
{
    const Plan *plan = job->plan;
    const bool prints_rows = plan->query_output != PRINTS_VERDICTS;
    Queries queries = {plan, .out = printer->out, .verdicts = verdicts_new(answers)};
    Reader *reader = &queries.reader;
    uint64_t rows = 0;
    bool ok = open_queries(job, reader, failure);
    if (ok && plan_prints_query_rows(plan))
        put_annotated_header(printer, &reader->layout.style, query_labels(plan));
    if (ok)
        read_queries(job, &queries, answers);
    progress_enter(job->progress, STAGE_QUIET, 0);
    writer_flush(printer->out);
    /* After a failed write the file was not read to its end, and the writer says what is wrong. */
    if (ok && !printer->out->error && (ok = reader_finish(reader, &rows, failure))) {
        Notices notices = {0};
        reader_notices(reader, plan->locate, !prints_rows, &notices);
        crs_agree(&system, reader->crs.system, failure->file, &notices);
        ok = pass_notices(plan, &notices, prints_rows, failure);
    }
    if (ok && !prints_rows)
        verdicts_print(&queries.verdicts, printer, rows);
    reader_close(reader);
    verdicts_free(&queries.verdicts);
    return ok;
}
