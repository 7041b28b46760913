#include "job/collect.h"

#include "figures/row_texts.h"
#include "job/workers.h"

bool suits_domain(const ReadOptions *options, const Reader *reader, Failure *failure)
{
    if (axis_count(&reader->options) == axis_count(options))
        return true;
    if (axis_count(options) > 2 || !(reader->format->traits & IS_3D))
        return FAIL(failure, 0, "its points have %zu coordinates, not %zu",
                    axis_count(&reader->options), axis_count(options));
    failure_set(failure, 0, "this is a mesh in space, but the first file or -D 2 chose the plane");
    return suggest(failure, HINT_SPACE);
}

static bool settle_model(Collection *collection, const Job *job, const Reader *reader,
                         Failure *failure)
{
    const Model natural = reader->format->traits & IS_BINARY ? MODEL_BINARY : MODEL_DECIMAL;
    const Model model = job->plan->model_given ? job->plan->model : natural;
    if (collection->files++ > 0 && model != collection->model)
        return FAIL(failure, 0,
                    "text and binary files have different number models; choose one "
                    "with --exact");
    collection->model = model;
    return true;
}

/* Rows are printed as typed, so those of several files must make one table. */
static bool settle_style(Collection *collection, const Plan *plan, Reader *reader, Failure *failure)
{
    TableStyle *style = &reader->layout.style;
    TableStyle *first = &collection->style;
    const bool is_table = reader->layout.dialect.separator;
    const bool has_rows = reader->layout.first_row_line > 0 || !is_table;
    if (!is_table && !reader->options.wants_rows)
        *style = (TableStyle){.separator = '\t'};
    if (collection->rows == 0 && (style->header.length > 0 || has_rows)) {
        const TableStyle replaced = *first;
        *first = *style;
        *style = replaced;
    } else if (has_rows &&
               (style->separator != first->separator || style->label != first->label ||
                style->has_rows != first->has_rows ||
                (plan->annotation_count > 0 && !plan->locate && style->width != first->width) ||
                !columns_equal(&style->columns, &first->columns))) {
        return FAIL(failure, 0,
                    "the rows of this file cannot join those before: its separator "
                    "or columns differ; -s prints each by itself");
    }
    return true;
}

static bool within_limit(const Job *job, size_t points, Failure *failure)
{
    const Algorithm *algorithm = job->plan->task.search.algorithm;
    const size_t limit = job->plan->most_points;
    if (points <= limit)
        return true;
    if (limit == algorithm->most_points)
        return FAIL(failure, 0, "-a %s takes at most %zu points; choose a faster algorithm",
                    algorithm->name, limit);
    return FAIL(failure, 0, "-f %s takes at most %zu points", job->plan->format->name, limit);
}

typedef struct {
    const BlockCounts *counts;
    uint64_t rows_before;
} Numbering;

static uint64_t index_of_row_id(const void *context, uint64_t row_id)
{
    const Numbering *numbering = context;
    return numbering->rows_before + block_counts_row_number(numbering->counts, row_id);
}

static void number_points(Cloud *points, const Numbering *numbering)
{
    for (size_t i = 0; i < points->count; i++)
        cloud_set_index(points, i, index_of_row_id(numbering, cloud_index(points, i)));
}

static void number_rows(Sets *sets, const Numbering *numbering)
{
    row_texts_renumber(&sets->passed_rows, index_of_row_id, numbering);
    for (size_t k = 0; k < sets->count; k++) {
        Set *set = &sets->at[k];
        set->first = index_of_row_id(numbering, set->first);
        number_points(&set->points, numbering);
        if (set_aside(set))
            number_points(&set_aside(set)->taken, numbering);
        if (set->extras)
            row_texts_renumber(&set->extras->row_texts, index_of_row_id, numbering);
    }
}

/* Adds one file's sets to the collection's, which then need the limit and the filter again. */
static bool join_sets(Collection *collection, const Job *job, Sets *sets, Kernel *counts,
                      Failure *failure)
{
    Pruner pruner = pruner_for(job->plan, collection->model);
    bool ok = true;
    for (size_t i = 0; collection->sets.count > 0 && i < sets->count && ok; i++) {
        const Set *part = &sets->at[i];
        Set *set = sets_find(&collection->sets, set_label(part), part->first);
        pruner_tend(&pruner, set, collection->sets.count);
        if (set->extras)
            pruning_free(&set->extras->pruning);
        ok = within_limit(job, set->points.count + part->points.count, failure);
    }
    sets_absorb(&collection->sets, sets);
    kernel_retire(&pruner.solver.kernel, counts);
    return ok;
}

static bool read_sets(Collection *collection, const Job *job, Reader *reader, Kernel *counts,
                      Failure *failure)
{
    Sets sets = {.axes = axis_count(&job->plan->read)};
    workers_read(job, reader, collection->model, &sets, counts);
    bool ok = true;
    for (size_t i = 0; i < sets.count && ok; i++)
        ok = within_limit(job, sets.at[i].points.count, failure);
    uint64_t rows = 0;
    ok = ok && reader_finish(reader, &rows, failure);
    if (ok) {
        const Tally total = block_counts_total(&reader->counts);
        if (!plan_has_groups(job->plan))
            sets.at[0].population = rows - total.skipped - total.absent;
        number_rows(&sets, &(Numbering){&reader->counts, collection->rows});
        collection->rows += rows;
        ok = join_sets(collection, job, &sets, counts, failure);
    }
    sets_free(&sets);
    return ok;
}

void opened_start(Opened *opened, const Job *job, const char *path)
{
    opened->path = path;
    const ReadOptions options = job_read_options(job, false);
    opened->is_open = reader_open(&opened->reader, path, &options, &opened->failure);
}

bool collect_file(Collection *collection, const Job *job, Opened *opened, Kernel *counts,
                  Failure *failure)
{
    Reader *reader = &opened->reader;
    if (!opened->is_open)
        *failure = opened->failure;
    failure->file = input_name(opened->path);
    const bool ok = opened->is_open && suits_domain(&job->plan->read, reader, failure) &&
                    settle_model(collection, job, reader, failure) &&
                    (!(job->plan->read.keeps_rows || job->plan->read.wants_rows) ||
                     settle_style(collection, job->plan, reader, failure)) &&
                    read_sets(collection, job, reader, counts, failure);
    progress_enter(job->progress, STAGE_QUIET, 0);
    if (ok && collection->files == 1) {
        collection->axes = reader->layout.axes;
        collection->crs = reader->crs;
        reader->crs.json = (Buffer){0};
    }
    if (ok)
        crs_agree(&collection->system, reader->crs.system, failure->file, &collection->notices);
    if (ok)
        reader_notices(reader, opened->path, job->plan->format->needs & SHOWS_NUMBERS,
                       &collection->notices);
    reader_close(reader);
    return ok;
}

void collection_free(Collection *collection)
{
    sets_free(&collection->sets);
    buffer_free(&collection->style.header);
    buffer_free(&collection->crs.json);
    free(collection->notices.at);
}
