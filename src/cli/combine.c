#include "cli/combine.h"

#include <unistd.h>

#include "input/formats/format.h"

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

static bool look_up(const char *path, struct stat *status)
{
    return (strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, status) : stat(path, status)) == 0;
}

/* Whether reading one of the two would use up the other, as with - and /dev/stdin. */
static bool share_a_stream(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    if (strcmp(a, "-") == 0 && strcmp(b, "-") == 0)
        return true;
    return look_up(a, &first) && (S_ISFIFO(first.st_mode) || S_ISSOCK(first.st_mode)) &&
           look_up(b, &second) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

static bool check_input(const Job *job, Failure *failure)
{
    const ReadOptions *read = &job->read;
    if (read->comments && is_comment_mark(read->comments, read->delimiter))
        return FAIL(failure, 0, "--comment and --delimiter cannot be the same character");
    for (size_t i = 0; job->locate && i < job->file_count; i++)
        if (share_a_stream(job->locate, job->files[i]))
            return FAIL(failure, 0,
                        "the points and --locate cannot both be standard input, or one pipe");
    if (!read->format)
        return true;
    if (read->keeps_rows && !(read->format->traits & HAS_ROWS))
        return FAIL(failure, 0, "--format=%s cannot be used with --input=%s", job->format->name,
                    read->format->name);
    const char *refused = format_refuses(read->format, read);
    return !refused ||
           FAIL(failure, 0, "--%s cannot be used with --input=%s", refused, read->format->name);
}

static bool check_format(const Given given, const Job *job, Failure *failure)
{
    const unsigned needs = job->format->needs;
    const char *name = job->format->name;
    if (needs & NEEDS_LABELS && !given['g'] && !given['s'])
        return FAIL(failure, 0, "--format=%s needs --group or --separate", name);
    if (needs & NEEDS_TRACE && !job->task.search.algorithm->find)
        return FAIL(failure, 0, "--format=%s needs a named algorithm, such as -a graham", name);
    if (needs & NEEDS_CORE && !task_has_core(&job->task) && !given['l'])
        return FAIL(failure, 0, "--format=%s needs --keep, --central or --layers", name);
    return (needs & (TAKES_MEASURES | TAKES_SIZE) ||
            none_of(given, (const int[]){'m', 0}, "--format=", name, failure)) &&
           (!(needs & NEEDS_PEELING) || none_of(given, core_options, "--format=", name, failure)) &&
           (!(needs & REFUSES_PEELING) ||
            none_of(given, peeling_options, "--format=", name, failure)) &&
           (!(needs & REFUSES_LAYER_LIMIT) ||
            none_of(given, (const int[]){'l', 0}, "--format=", name, failure));
}

/* Peeling and the two cores exclude each other, and --locate prints in its own way. */
static bool check_aims(const Given given, Failure *failure)
{
    return (!given[OPTION_KEEP] ||
            none_of(given, (const int[]){'p', 'l', OPTION_CENTRAL, 0}, "--keep", "", failure)) &&
           (!given[OPTION_CENTRAL] || none_of(given, peeling_options, "--central", "", failure)) &&
           (!given[OPTION_LOCATE] ||
            none_of(given, (const int[]){'f', 'm', 0}, "--locate", "", failure));
}

static bool check_most_corners(const Given given, const Job *job, Failure *failure)
{
    return !given[OPTION_MAX_VERTICES] ||
           (none_of(given, (const int[]){'c', 'p', 'l', OPTION_LOWER, OPTION_UPPER, 0},
                    "--max-vertices", "", failure) &&
            (!(job->format->needs & NEEDS_PEELING) ||
             FAIL(failure, 0, "--format=%s cannot be used with --max-vertices",
                  job->format->name)));
}

static bool choose_side(const Given given, Job *job, Failure *failure)
{
    const char *name = job->format->name;
    job->read.mixture = job->task.mixture = given[OPTION_MIXTURE];
    job->task.gaps = job->format == &gap_format;
    if (!given[OPTION_LOWER] && !given[OPTION_UPPER])
        return !(job->task.gaps || job->read.mixture) ||
               FAIL(failure, 0, "%s needs --lower or --upper",
                    job->task.gaps ? "--format=gap" : "--mixture");
    job->side = given[OPTION_LOWER] ? LOWER_SIDE : UPPER_SIDE;
    /* An equation shows which way it faces, so those of a side are picked from the whole hull's. */
    job->task.side = job->side;
    job->task.needs_whole_hull = job->format == &equations_format;
    const char *option = given[OPTION_LOWER] ? "--lower" : "--upper";
    if (given[OPTION_LOWER] && given[OPTION_UPPER])
        return FAIL(failure, 0, "--upper cannot be used with --lower");
    if (!none_of(given,
                 (const int[]){OPTION_GEO, 'p', 'l', OPTION_KEEP, OPTION_CENTRAL, 'e', 'm',
                               OPTION_LOCATE, 0},
                 option, "", failure))
        return false;
    if (!text_among(text_of(name), "index points rows gap faces equations wkt svg"))
        return FAIL(failure, 0, "--format=%s cannot be used with %s", name, option);
    return !job->read.mixture || text_among(text_of(name), "index rows gap") ||
           FAIL(failure, 0, "--format=%s cannot be used with --mixture", name);
}

static void complete_task(const Given given, const Format *format, Task *task)
{
    if (!given['l'] && (given['p'] || format->needs & NEEDS_PEELING))
        task->search.limit.most_layers = ALL_LAYERS;
    const bool peeling = task->search.limit.most_layers > 0;
    task->search.listing.boundary = given['c'] || (peeling && !given['C']);
    task->search.listing.every_copy = task->search.listing.boundary || peeling;
    task->core_peeling = (Listing){!given['C'], true, .tolerance = task->search.listing.tolerance};
    task->search.check = given[OPTION_CHECK];
    task->keeps_points = task->gaps || format->needs & NEEDS_CORE ||
                         (format->needs & SHOWS_CORE && task_has_core(task));
}

/* Unless an option says so, the domain is left to the first file: a mesh implies -3. */
static bool choose_domain(const Given given, Job *job, Failure *failure)
{
    ReadOptions *read = &job->read;
    /* A range may be a column's name, so the first file says how many columns it stands for. */
    const size_t columns = columns_have_range(read) ? 0 : read->column_count;
    const bool in_space =
        given['3'] || (read->format && read->format->traits & IS_3D && read->column_count == 0);
    if (in_space && given['D'] && read->dimension != 3)
        return FAIL(failure, 0, "--dimension=%zu cannot be used with points in space",
                    read->dimension);
    if (in_space || (!given['D'] && columns > 2))
        read->dimension = in_space ? 3 : columns;
    job->tolerance_given = given['e'];
    if (read->dimension > 2 && given[OPTION_GEO])
        return FAIL(failure, 0, "--geo cannot be used with points in %s",
                    read->dimension == 3 ? "space" : "more than 3 dimensions");
    if (columns > 1 && columns != axis_count(read))
        return read->dimension == 3
                   ? FAIL(failure, 0, "with -3, --columns takes X,Y,Z")
                   : FAIL(failure, 0, "with -D %zu, --columns takes that many columns, not %zu",
                          read->dimension, columns);
    if (given[OPTION_GEO])
        return job_enter_domain(job, &globe_domain, failure);
    if (read->dimension > 0)
        return job_enter_domain(job, domain_with(read->dimension), failure);
    /* Refuse now, with the plane's reason, only what no first file could make right. */
    Job trial = *job;
    Failure unused;
    return job_enter_domain(&trial, &plane_domain, failure) ||
           ((!read->format || read->column_count > 0) && columns == 0 &&
            job_enter_domain(&trial, &space_domain, &unused));
}

bool combine_options(const Given given, Job *job, Failure *failure)
{
    if (given['m'] && !given['f'])
        job->format = &summary_format;
    job->read.decimal_comma = given[OPTION_DECIMAL_COMMA];
    job->read.header = given[OPTION_HEADER];
    job->read.skip_invalid = given[OPTION_SKIP_INVALID];
    job->read.no_quotes = given[OPTION_NO_QUOTES];
    job->read.has_missing = given[OPTION_MISSING];
    job->read.ragged = given[OPTION_RAGGED];
    job->read.keeps_rows = job->format->needs & NEEDS_ROW_TEXTS;
    if (!choose_side(given, job, failure) || !check_input(job, failure) ||
        !check_format(given, job, failure) || !check_aims(given, failure) ||
        !check_most_corners(given, job, failure) || !choose_domain(given, job, failure))
        return false;
    complete_task(given, job->format, &job->task);
    job->model_given = given[OPTION_EXACT];
    job->strict = given[OPTION_STRICT];
    job->quiet = given['q'];
    job->separate = given['s'];
    job->stats = given[OPTION_STATS];
    /* Queries are measured from the exact hull, not from one with corners dropped. */
    job->locate_tolerance = job->task.search.listing.tolerance;
    if (job->locate && job->task.search.limit.most_layers == 0)
        job->task.search.listing.tolerance = 0;
    return true;
}
