#include "job/delivery.h"

#include "input/simd/parser.h"
#include "job/doubts.h"
#include "job/locate.h"

Delivery delivery_start(const Job *job, Writer *out)
{
    return (Delivery){job, .printer = {out, &job->task, job->separate,
                                       column_given(&job->read.group), job->base, &job->measures,
                                       job->domain->operations, job->side, .unit = job->unit}};
}

static bool waits_for_all_sets(const Job *job)
{
    return job->locate || job->format->needs & NEEDS_ALL_SETS;
}

static void hold(Delivery *delivery, Answers *answers)
{
    Answers *held = &delivery->held;
    if (held->count == 0)
        held->axes = answers->axes;
    held->at = memory_grow(held->at, &held->capacity, held->count + answers->count, sizeof(Answer));
    for (size_t i = 0; i < answers->count; i++)
        held->at[held->count++] = answers->at[i];
    answers->count = 0;
}

static void pass_on(Delivery *delivery, Outcome *outcome)
{
    const Collection *collection = &outcome->collection;
    const TableStyle *style = &collection->style;
    Answers *answers = &outcome->answers;
    answers->rows = collection->rows;
    answers->axes = collection->axes;
    answers->style = (RowStyle){style->separator, buffer_text(&style->header), style->header_indent,
                                style->header_one_short};
    if (!delivery->any_done) {
        buffer_add(&delivery->crs, buffer_text(&collection->crs.json));
    } else if (!text_equal(buffer_text(&delivery->crs), buffer_text(&collection->crs.json))) {
        delivery->crs.length = 0;
    }
    delivery->held.crs = buffer_text(&delivery->crs);
    delivery->any_done = true;
    if (waits_for_all_sets(delivery->job))
        hold(delivery, answers);
    else
        format_print(delivery->job->format, &delivery->printer, answers);
}

void deliver(Delivery *delivery, Outcome *outcome)
{
    const Job *job = delivery->job;
    /* In a batch one warning of a kind is enough, unless each is to cost its file the answer. */
    delivery->warned = job->strict ? 0 : delivery->warned;
    if (!outcome->failed && (job_compares_files(job) || job->format == &geojson_format))
        crs_agree(&delivery->system, outcome->collection.system, outcome->name,
                  &outcome->collection.notices);
    outcome->collection.system = (CrsId){0}; /* a file's groups come in batches */
    if (!outcome->failed)
        doubt_answers(job, &outcome->answers, &outcome->collection, outcome->name,
                      &delivery->warned);
    if (!notices_print(job, &outcome->collection.notices) && !outcome->failed) {
        outcome->failed = true;
        outcome->failure.file = job->separate || job->file_count == 1 ? outcome->name : NULL;
        failure_set(&outcome->failure, 0,
                    "no answer is given, as --strict makes a warning an error");
    }
    if (!outcome->failed)
        pass_on(delivery, outcome);
    drop_answers(&outcome->answers, 0);
    /* What is on a terminal, or beside an error, should appear in its turn. */
    if (outcome->failed || delivery->job->read.progress)
        writer_flush(delivery->printer.out);
    if (outcome->failed)
        failure_print(&outcome->failure);
    delivery->any_failed |= outcome->failed || outcome->lacks_a_hull;
    stats_add(&delivery->stats, &outcome->stats);
    outcome->stats = (Stats){0};
}

static void print_held(Delivery *delivery)
{
    const Job *job = delivery->job;
    Failure failure = {0};
    delivery->printer.failure = &failure;
    if (!job->locate)
        format_print(job->format, &delivery->printer, &delivery->held);
    delivery->printer.failure = NULL;
    if (job->locate
            ? !locate_queries(job, delivery->system, &delivery->printer, &delivery->held, &failure)
            : failure.what[0] != '\0') {
        failure_print(&failure);
        delivery->any_failed = true;
    }
}

bool delivery_finish(Delivery *delivery)
{
    const Job *job = delivery->job;
    if (delivery->any_done && waits_for_all_sets(job))
        print_held(delivery);
    writer_flush(delivery->printer.out);
    if (job->stats && delivery->any_done)
        stats_print(&delivery->stats, job->read.instructions->name);
    drop_answers(&delivery->held, 0);
    free(delivery->held.at);
    buffer_free(&delivery->crs);
    printer_free(&delivery->printer);
    return !delivery->any_failed;
}
