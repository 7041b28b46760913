#include "cli/combine.h"

static const int table_options[] = {'k', 'g', 'd', OPTION_HEADER, 0};
static const int text_options[] = {OPTION_DECIMAL_COMMA, OPTION_COMMENT, OPTION_SKIP, 0};
static const int peeling_options[] = {'p', 'l', 0};
static const int core_options[] = {OPTION_KEEP, OPTION_CENTRAL, 0};

/* Fails if any of the codes was given. The clash is with `what` followed by `detail`. */
static bool none_of(const Given given, const int *codes, const char *what, const char *detail,
                    Failure *failure)
{
    for (; *codes != 0; codes++)
        if (given[*codes])
            return FAIL(failure, 0, "--%s cannot be used with %s%s", option_with_code(*codes)->name,
                        what, detail);
    return true;
}

static bool check_input(const Given given, const Job *job, Failure *failure)
{
    const ReadOptions *read = &job->read;
    if (read->comment && read->delimiter && read->comment[0] == read->delimiter)
        return FAIL(failure, 0, "--comment and --delimiter cannot be the same character");
    for (size_t i = 0; job->locate && i < job->file_count; i++)
        if (strcmp(job->locate, "-") == 0 && strcmp(job->files[i], "-") == 0)
            return FAIL(failure, 0, "the points and --locate cannot both be standard input");
    if (read->format == INPUT_AUTO || read->format == INPUT_TABLE)
        return true;
    const char *name = option_with_code('i')->choices(read->format);
    if (job->format->needs & NEEDS_ROW_TEXTS)
        return FAIL(failure, 0, "--format=%s cannot be used with --input=%s", job->format->name,
                    name);
    /* In a flat list, passing over one number would pair all the later ones wrongly. */
    return none_of(given, table_options, "--input=", name, failure) &&
           none_of(given,
                   read->format == INPUT_FLAT ? (const int[]){OPTION_SKIP_INVALID, 0}
                                              : text_options,
                   "--input=", name, failure);
}

static bool check_format(const Given given, const Job *job, Failure *failure)
{
    const unsigned needs = job->format->needs;
    const char *name = job->format->name;
    if (needs & NEEDS_LABELS && !given['g'] && !given['s'])
        return FAIL(failure, 0, "--format=%s needs --group or --separate", name);
    if (needs & NEEDS_TRACE && !job->task.algorithm->find)
        return FAIL(failure, 0, "--format=%s needs a named algorithm, such as -a graham", name);
    if (needs & NEEDS_CORE && !task_has_core(&job->task) && !given['l'])
        return FAIL(failure, 0, "--format=%s needs --keep, --central or --layers", name);
    return (needs & TAKES_MEASURES ||
            none_of(given, (const int[]){'m', 0}, "--format=", name, failure)) &&
           (!(needs & NEEDS_PEELING) || none_of(given, core_options, "--format=", name, failure)) &&
           (!(needs & REFUSES_PEELING) ||
            none_of(given, peeling_options, "--format=", name, failure)) &&
           (!(needs & REFUSES_LAYER_LIMIT) ||
            none_of(given, (const int[]){'l', 0}, "--format=", name, failure));
}

static bool check_aims(const Given given, Failure *failure)
{
    return (!given[OPTION_KEEP] ||
            none_of(given, (const int[]){'p', 'l', OPTION_CENTRAL, 0}, "--keep", "", failure)) &&
           (!given[OPTION_CENTRAL] || none_of(given, peeling_options, "--central", "", failure)) &&
           (!given[OPTION_LOCATE] ||
            none_of(given, (const int[]){'f', 'm', 0}, "--locate", "", failure));
}

static void complete_task(const Given given, const Format *format, Task *task)
{
    if (!given['l'] && (given['p'] || format->needs & NEEDS_PEELING))
        task->layers = ALL_LAYERS;
    const bool peeling = task->layers > 0;
    task->listing.boundary = given['c'] || (peeling && !given['C']);
    task->listing.every_copy = task->listing.boundary || peeling;
    task->core_peeling = (Listing){!given['C'], true, task->listing.tolerance};
    task->check = given[OPTION_CHECK];
    task->keeps_points =
        format->needs & NEEDS_CORE || (format->needs & SHOWS_CORE && task_has_core(task));
}

bool combine_options(const Given given, Job *job, Failure *failure)
{
    if (given['m'] && !given['f'])
        job->format = &summary_format;
    if (!check_input(given, job, failure) || !check_format(given, job, failure) ||
        !check_aims(given, failure) ||
        !measures_choose(plane_measures, job->measure_names, &job->measures, failure))
        return false;
    complete_task(given, job->format, &job->task);
    job->read.decimal_comma = given[OPTION_DECIMAL_COMMA];
    job->read.header = given[OPTION_HEADER];
    job->read.skip_invalid = given[OPTION_SKIP_INVALID];
    job->model_given = given[OPTION_EXACT];
    job->separate = given['s'];
    job->stats = given[OPTION_STATS];
    /* Queries are measured from the exact hull, not from one with corners dropped. */
    job->locate_tolerance = job->task.listing.tolerance;
    if (job->locate && job->task.layers == 0)
        job->task.listing.tolerance = 0;
    return true;
}
