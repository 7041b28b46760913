#include "job/annotating.h"

#include "base/threads.h"
#include "figures/row_texts.h"
#include "output/labels.h"

enum {
    ROWS_PER_SHARE = 2048,
    SHARES_PER_THREAD = 8 /* at a time */
};

size_t query_labels(const Plan *plan)
{
    const bool has_no_set = plan->query_output == PRINTS_OTHER_ROWS && plan->annotation_count == 0;
    return plan->locate && !has_no_set ? label_count(plan) : 0;
}

void annotator_start(Annotator *annotator, const Plan *plan, const Answers *answers,
                     const Atlas *atlas, const TableStyle *style)
{
    probe_start(&annotator->probe, plan, answers, atlas);
    annotator->text = (Writer){.descriptor = IN_MEMORY};
    annotator->writer = (RowWriter){&annotator->text, plan, style, .labels = query_labels(plan)};
}

void annotator_free(Annotator *annotator)
{
    probe_free(&annotator->probe);
    buffer_free(&annotator->text.pending);
    row_writer_free(&annotator->writer);
}

/* For the set that the probe has entered. */
static void add_line(Annotator *annotator, Text text)
{
    Probe *probe = &annotator->probe;
    annotations_find(probe, &annotator->found);
    put_annotated_row(
        &annotator->writer, text, annotator->writer.style->has_rows ? NULL : probe_point(probe),
        probe->set == NO_SET ? NULL : &probe->answers->at[probe->set], &annotator->found);
}

/* Whether only some of the queries are printed. */
static bool selects_rows(const Plan *plan)
{
    return plan->query_output == PRINTS_HELD_ROWS || plan->query_output == PRINTS_OTHER_ROWS;
}

static void add_line_for_each(Annotator *annotator, const IdList *sets, Text text)
{
    for (size_t i = 0; i < sets->count; i++) {
        probe_enter(&annotator->probe, sets->at[i]);
        add_line(annotator, text);
    }
}

/* With a side, every set is a candidate. */
static void annotate_among_sets(Annotator *annotator, Text text)
{
    Probe *probe = &annotator->probe;
    const Plan *plan = probe->plan;
    const IdList *candidates = probe_candidates(probe);
    const bool has_side = plan->task.side != WHOLE_HULL;
    bool is_held = false;
    for (size_t i = 0; i < candidates->count && (selects_rows(plan) || !has_side); i++) {
        if (probe_enter(probe, candidates->at[i]) == OUTSIDE)
            continue;
        if (plan->query_output == PRINTS_OTHER_ROWS)
            return;
        is_held = true;
        add_line(annotator, text);
    }
    if (is_held || plan->query_output == PRINTS_HELD_ROWS)
        return;
    if (has_side && plan->annotation_count > 0) {
        add_line_for_each(annotator, candidates, text);
    } else {
        probe_enter(probe, plan->annotation_count > 0 ? probe_nearest_set(probe) : NO_SET);
        add_line(annotator, text);
    }
}

void annotate_query(Annotator *annotator, const Rows *rows, size_t row)
{
    Probe *probe = &annotator->probe;
    probe_move_to_row(probe, rows, row);
    if (probe->answers->count > 1) {
        annotate_among_sets(annotator, rows->at[row].text);
        return;
    }
    const bool is_held = probe_enter(probe, probe->answers->count > 0 ? 0 : NO_SET) != OUTSIDE;
    if (probe->plan->query_output != (is_held ? PRINTS_OTHER_ROWS : PRINTS_HELD_ROWS))
        add_line(annotator, rows->at[row].text);
}

/* A row of the data. One that was passed over has no point. */
typedef struct {
    const double *at;
    size_t set;
    uint64_t layer;
} OwnRow;

typedef struct {
    OwnRow *rows;
    Text *texts;
    uint64_t first, count; /* the first of this round, and all there are */
    Annotator *annotators;
    Buffer *shares;
} OwnRows;

static void index_rows(const Answers *answers, const OwnRows *own)
{
    row_texts_spread(answers->passed_rows, own->texts);
    for (size_t set = 0; set < answers->count; set++) {
        const Answer *answer = &answers->at[set];
        const Layers *layers = &answer->layers;
        row_texts_spread(&answer->row_texts, own->texts);
        for (size_t i = 0; i < answer->points.count; i++)
            own->rows[cloud_index(&answer->points, i)] =
                (OwnRow){cloud_at(&answer->points, i), .set = set};
        for (size_t layer = 0, i = 0; layer < layers->count; layer++)
            for (; i < layers->ends[layer]; i++)
                own->rows[cloud_index(&layers->listed, i)].layer = layer + 1;
    }
}

static void annotate_share(void *context, size_t thread, size_t share)
{
    const OwnRows *own = context;
    Annotator *annotator = &own->annotators[thread];
    const uint64_t first = own->first + share * ROWS_PER_SHARE;
    for (uint64_t i = first; i < size_min(first + ROWS_PER_SHARE, own->count); i++) {
        const OwnRow *row = &own->rows[i];
        if (!row->at) {
            put_annotated_row(&annotator->writer, own->texts[i].bytes ? own->texts[i] : text_of(""),
                              NULL, NULL, NULL);
            continue;
        }
        annotator->probe.at = row->at;
        annotator->probe.own_layer = &row->layer;
        probe_enter(&annotator->probe, row->set);
        add_line(annotator, own->texts[i]);
    }
    const Buffer spare = own->shares[share];
    own->shares[share] = annotator->text.pending;
    annotator->text.pending = spare;
}

void annotate_own_rows(const Job *job, Printer *printer, const Answers *answers)
{
    const size_t all_shares = (answers->rows + ROWS_PER_SHARE - 1) / ROWS_PER_SHARE;
    const size_t threads = size_max(size_min(job->threads, all_shares), 1);
    const size_t round = threads * SHARES_PER_THREAD;
    OwnRows own = {.rows = memory_zeroed(answers->rows, sizeof(OwnRow)),
                   .texts = memory_zeroed(answers->rows, sizeof(Text)),
                   .count = answers->rows,
                   .annotators = memory_new(threads, sizeof(Annotator)),
                   .shares = memory_zeroed(round, sizeof(Buffer))};
    index_rows(answers, &own);
    for (size_t i = 0; i < threads; i++)
        annotator_start(&own.annotators[i], job->plan, answers, NULL, answers->style);
    put_annotated_header(printer, answers->style, 0);
    for (size_t done = 0; done < all_shares && !printer->out->error; done += round) {
        const size_t shares = size_min(round, all_shares - done);
        own.first = done * ROWS_PER_SHARE;
        threads_share(annotate_share, &own, shares, threads);
        for (size_t i = 0; i < shares; own.shares[i++].length = 0)
            put_text(printer->out, buffer_text(&own.shares[i]));
    }
    for (size_t i = 0; i < threads; i++)
        annotator_free(&own.annotators[i]);
    for (size_t i = 0; i < round; i++)
        buffer_free(&own.shares[i]);
    free(own.shares);
    free(own.annotators);
    free(own.texts);
    free(own.rows);
}
