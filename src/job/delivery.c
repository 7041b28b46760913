#include "job/delivery.h"

#include "input/simd/parser.h"
#include "job/annotating.h"
#include "job/doubts.h"
#include "job/locate.h"
#include "output/labels.h"

enum {
    SETS_PER_PAIRING = 256 /* for each thread */
};

Delivery delivery_start(const Job *job, Writer *out)
{
    return (Delivery){.job = job, .printer = {.out = out, .plan = job->plan}};
}

static bool waits_for_all_sets(const Job *job)
{
    return job->plan->format->needs & NEEDS_ALL_SETS;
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
    Answers *answers = &outcome->answers;
    answers->rows = collection->rows;
    answers->axes = collection->axes;
    answers->style = &collection->style;
    answers->passed_rows = &collection->sets.passed_rows;
    if (!delivery->any_done) {
        buffer_add(&delivery->crs, buffer_text(&collection->crs.json));
    } else if (!text_equal(buffer_text(&delivery->crs), buffer_text(&collection->crs.json))) {
        delivery->crs.length = 0;
    }
    delivery->held.crs = buffer_text(&delivery->crs);
    delivery->any_done = true;
    if (waits_for_all_sets(delivery->job))
        hold(delivery, answers);
    else if (delivery->job->plan->format == &annotated_format)
        annotate_own_rows(delivery->job, &delivery->printer, answers);
    else
        format_print(delivery->job->plan->format, &delivery->printer, answers);
}

void deliver(Delivery *delivery, Outcome *outcome)
{
    const Job *job = delivery->job;
    /* In a batch one warning of a kind is enough, unless each is to cost its file the answer. */
    delivery->warned = job->plan->strict ? 0 : delivery->warned;
    if (!outcome->failed &&
        (plan_compares_files(job->plan) || job->plan->format == &geojson_format))
        crs_agree(&delivery->system, outcome->collection.system, outcome->name,
                  &outcome->collection.notices);
    outcome->collection.system = (CrsId){0}; /* a file's groups come in batches */
    if (!outcome->failed)
        doubt_answers(job->plan, &outcome->answers, &outcome->collection, outcome->name,
                      &delivery->warned);
    if (!notices_print(job->plan, &outcome->collection.notices) && !outcome->failed) {
        outcome->failed = true;
        outcome->failure.file =
            job->plan->separate || job->plan->file_count == 1 ? outcome->name : NULL;
        failure_set(&outcome->failure, 0,
                    "no answer is given, as --strict makes a warning an error");
    }
    if (!outcome->failed)
        pass_on(delivery, outcome);
    drop_answers(&outcome->answers, 0);
    /* What is on a terminal, or beside an error, should appear in its turn. */
    if (outcome->failed || delivery->job->progress)
        writer_flush(delivery->printer.out);
    if (outcome->failed)
        failure_print(&outcome->failure);
    delivery->any_failed |= outcome->failed || outcome->lacks_a_hull;
    stats_add(&delivery->stats, &outcome->stats);
    outcome->stats = (Stats){0};
}

static bool refuse_pair(const Printer *printer, const Answers *answers, const Pair *pair,
                        Failure *failure)
{
    Buffer title = {0};
    set_title(printer, &answers->at[pair->first], &title);
    const Excerpt first = excerpt(buffer_text(&title));
    set_title(printer, &answers->at[pair->second], &title);
    failure_set(failure, 0,
                "the overlap of '%s' and '%s' has too many faces to find its size; "
                "-f overlap without -m still works",
                first.text, excerpt(buffer_text(&title)).text);
    buffer_free(&title);
    return false;
}

/* Pairs may be far more than sets, so they come a batch at a time. But every size is found before
 * any is printed, so that a failure leaves no partial answer. */
static bool deliver_pairs(Printer *printer, const Answers *answers, Failure *failure)
{
    const Plan *plan = printer->plan;
    const size_t step = plan->measure_count > 0 ? answers->count : SETS_PER_PAIRING * plan->threads;
    Atlas atlas = atlas_new(plan, answers);
    Pairs pairs = {0};
    bool ok = true;
    size_t from = 0;
    do {
        const size_t to = size_min(from + step, answers->count);
        const Pair *failed = pairs_find(plan, answers, &atlas, from, to, &pairs);
        ok = !failed || refuse_pair(printer, answers, failed, failure);
        if (ok)
            print_pairs(printer, answers, &pairs);
        from = to;
    } while (from < answers->count && !printer->out->error);
    list_free(&pairs);
    atlas_free(&atlas);
    return ok;
}

static void print_held(Delivery *delivery)
{
    const Job *job = delivery->job;
    Failure failure = {0};
    bool ok = true;
    if (job->plan->locate)
        ok = locate_queries(job, delivery->system, &delivery->printer, &delivery->held, &failure);
    else if (job->plan->measures_pairs)
        ok = deliver_pairs(&delivery->printer, &delivery->held, &failure);
    else
        format_print(job->plan->format, &delivery->printer, &delivery->held);
    if (!ok)
        failure_print(&failure);
    delivery->any_failed |= !ok;
}

bool delivery_finish(Delivery *delivery)
{
    const Job *job = delivery->job;
    if (delivery->any_done && waits_for_all_sets(job))
        print_held(delivery);
    writer_flush(delivery->printer.out);
    if (job->plan->stats && delivery->any_done)
        stats_print(&delivery->stats, job->plan->read.instructions->name);
    drop_answers(&delivery->held, 0);
    free(delivery->held.at);
    buffer_free(&delivery->crs);
    buffer_free(&delivery->printer.last_header);
    return !delivery->any_failed;
}
