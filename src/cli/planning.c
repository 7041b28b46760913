#include "cli/planning.h"

#include <sys/stat.h>
#include <unistd.h>

#include "cli/rules.h"
#include "figures/annotations.h"
#include "figures/figures.h"
#include "figures/side.h"
#include "input/formats/format.h"
#include "output/format.h"

static bool refuse_measure(const Plan *plan, const Measure *table, Text name, Failure *failure)
{
    const Domain *other = NULL;
    for (size_t kind = DOMAIN_KINDS; kind-- > 0;)
        other = measure_named(domains[kind]->measures, name) ? domains[kind] : other;
    if (plan->measures_pairs)
        failure_set(failure, 0, "'%s' is no measure of --format=overlap %s", excerpt(name).text,
                    plan->domain->place);
    else if (other)
        failure_set(failure, 0, "'%s' is a measure of another geometry, as %s", excerpt(name).text,
                    other->place);
    else
        failure_set(failure, 0, "unknown measure '%s'", excerpt(name).text);
    for (const Measure *measure = table; measure->name; measure++)
        failure_append(failure, "%s %s", measure > table ? "," : "; choose from", measure->name);
    return false;
}

/* By names with commas between, or the usual measures if `names` is NULL. */
static bool choose_measures(const char *names, Plan *plan, Failure *failure)
{
    plan->measures_pairs = plan->format == &overlap_format;
    const Measure *table =
        plan->measures_pairs ? plan->domain->pair_measures : plan->domain->measures;
    for (const Measure *measure = table; !names && measure->name; measure++)
        if (measure->traits & MEASURE_USUAL && plan->format->needs & NEEDS_MEASURES)
            plan->measures[plan->measure_count++] = measure;
    while (names) {
        const Text name = text_trimmed(text_take_item(&names, ','));
        const Measure *measure = measure_named(table, name);
        if (!measure)
            return refuse_measure(plan, table, name, failure);
        for (size_t i = 0; i < plan->measure_count; i++)
            if (plan->measures[i] == measure)
                return FAIL(failure, 0, "--measures names %s twice", measure->name);
        plan->measures[plan->measure_count++] = measure;
    }
    return true;
}

/* For d > 3, a format that has measures wants only what they do. */
static void plan_polytopes(const Plan *plan, Search *search)
{
    const unsigned needs = plan->format->needs;
    search->polytopes = needs & NEEDS_SHAPE;
    for (size_t i = 0; i < plan->measure_count; i++) {
        search->polytopes |= plan->measures[i]->survey != survey_counts;
        search->wanted |= plan->measures[i]->traits & WANTS_ALL;
    }
    for (size_t i = 0; i < plan->annotation_count; i++)
        search->wanted |= plan->annotations[i]->traits & WANTS_ALL;
    if (plan->format == &faces_format || (plan->format == &svg_format && plan->read.mixture.kind))
        search->wanted = WANTS_FACES;
    if (plan->derived == DERIVES_EQUATIONS)
        search->wanted = WANTS_FACES | WANTS_FLAT_FACETS;
}

static void plan_task(const bool *given, Plan *plan)
{
    const unsigned needs = plan->format->needs;
    Task *task = &plan->task;
    Search *search = &task->search;
    Listing *listing = &search->listing;
    task->geometry = plan->read.mixture.kind ? &polytope_geometry : plan->domain->geometry;
    if (!given['l'] &&
        (given['p'] || needs & NEEDS_PEELING || plan_annotates(plan, text_of("layer"))))
        search->limit.most_layers = ALL_LAYERS;
    listing->boundary = given['c'] || (plan_peels(plan) && !given['C']);
    listing->every_copy = listing->boundary || plan_peels(plan);
    task->core_peeling =
        (Listing){.boundary = !given['C'], .every_copy = true, .tolerance = listing->tolerance};
    /* Queries are measured from the exact hull, but layers depend on the corners dropped. */
    plan->locate_tolerance = listing->tolerance;
    if ((plan->locate || plan->annotation_count > 0) && !plan_peels(plan))
        listing->tolerance = 0;
    if (given[OPTION_ENCLOSE]) {
        task->enclosing_corners = listing->most_corners;
        listing->most_corners = 0;
    }
    search->check = given[OPTION_CHECK];
    plan_polytopes(plan, search);
    task->side = given[OPTION_LOWER] ? LOWER_SIDE : given[OPTION_UPPER] ? UPPER_SIDE : WHOLE_HULL;
    task->needs_whole_hull = plan->derived == DERIVES_EQUATIONS;
    task->gaps = plan->format == &gap_format;
    plan->locating = task->side == WHOLE_HULL ? &plan->domain->locating : &side_locating;
    task->keeps_points =
        task->gaps || needs & NEEDS_CORE || (needs & SHOWS_CORE && task_has_core(task));
}

static void plan_sets(Plan *plan)
{
    const unsigned needs = plan->format->needs;
    const Task *task = &plan->task;
    const Algorithm *algorithm = task->search.algorithm;
    const Listing *listing = &task->search.listing;
    /* A picture in space shows only the hulls. */
    plan->needs_points =
        needs & NEEDS_POINTS && !(plan->format == &svg_format && task->geometry == &space_geometry);
    plan->most_points = size_min(algorithm->most_points > 0 ? algorithm->most_points : SIZE_MAX,
                                 needs & NEEDS_TRACE ? TRACE_MOST_POINTS : SIZE_MAX);
    /* With a tolerance, a corner that is dropped may come back when points are added. */
    const bool layers_only_deepen =
        !plan_peels(plan) || listing->boundary || listing->tolerance == 0;
    /* Counts and traces are those of one run over the whole set, as in the papers. */
    const bool runs_once = algorithm->find && (plan->stats || plan->most_points < SIZE_MAX);
    plan->is_pruned = !runs_once && !task_has_core(task) && !plan->read.mixture.kind &&
                      !plan->needs_points && layers_only_deepen &&
                      task_layers(task) <= task->geometry->most_pruned_layers;
    /* The statistics tell what lies on the boundary, so they need it kept. */
    const bool boundary = listing->boundary || plan->stats;
    plan->kept = (Search){.algorithm = algorithm,
                          .listing = {.boundary = boundary,
                                      .every_copy = boundary || plan_peels(plan),
                                      .tolerance = listing->boundary ? listing->tolerance : 0},
                          .limit = {task_layers(task), UINT64_MAX}};
}

bool plan_make(const Arguments *arguments, size_t axes, Plan *plan, Failure *failure)
{
    *plan = arguments->draft;
    plan->read.dimension = axes;
    plan->domain = plan->read.on_globe ? &globe_domain
                   : axes == 2         ? &plane_domain
                   : axes == 3         ? &space_domain
                                       : &higher_domain;
    if (!rules_check(arguments, plan->domain, failure) ||
        !choose_measures(arguments->measure_names, plan, failure))
        return false;
    if (arguments->given[OPTION_MAX_VERTICES] && plan->task.search.listing.most_corners <= axes)
        return FAIL(failure, 0, "--max-vertices must be at least %zu here", axes + 1);
    if (plan->read.mixture.tolerance >= 1)
        return FAIL(failure, 0, "with --fractions, --tolerance must be below 1");
    const size_t parts = mixture_axes(&plan->read.mixture, axes);
    if (plan->format == &svg_format && plan->read.mixture.kind && (parts < 2 || parts > 3))
        return FAIL(failure, 0,
                    "--format=svg can show a mixture only if it has two or three parts");
    if (plan->query_output == PRINTS_GAPS)
        plan->annotations[plan->annotation_count++] = annotation_named(text_of("gap"));
    if (plan->locate || plan->annotation_count > 0)
        plan->format = plan->locate ? &queries_format : &annotated_format;
    /* CSV has a geometry only where there is one to give. */
    plan->derived =
        plan->domain->derive[plan->format->derived] ? plan->format->derived : DERIVES_NOTHING;
    plan_task(arguments->given, plan);
    plan_sets(plan);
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

static bool check_input(const Plan *plan, Failure *failure)
{
    const ReadOptions *read = &plan->read;
    if (read->comments && is_comment_mark(read->comments, read->delimiter))
        return FAIL(failure, 0, "--comment and --delimiter cannot be the same character");
    for (size_t i = 0; plan->locate && i < plan->file_count; i++)
        if (share_a_stream(plan->locate, plan->files[i]))
            return FAIL(failure, 0,
                        "the points and --locate cannot both be standard input, or one pipe");
    if (!read->format)
        return true;
    if (read->keeps_rows && !(read->format->traits & HAS_ROWS))
        return FAIL(failure, 0, "--format=%s cannot be used with --input=%s", plan->format->name,
                    read->format->name);
    const char *refused = format_refuses(read->format, read);
    return !refused ||
           FAIL(failure, 0, "--%s cannot be used with --input=%s", refused, read->format->name);
}

static bool choose_dimension(const bool *given, ReadOptions *read, Failure *failure)
{
    /* A range may be a column's name, so the first file says how many columns it stands for. */
    const size_t columns = columns_have_range(read) ? 0 : read->column_count;
    const bool in_space =
        given['3'] || (read->format && read->format->traits & IS_3D && read->column_count == 0);
    if (in_space && given['D'] && read->dimension != 3)
        return FAIL(failure, 0, "--dimension=%zu cannot be used with points in space",
                    read->dimension);
    if (in_space || (!given['D'] && columns > 2 && !(read->on_globe && columns % 2 == 0)))
        read->dimension = in_space ? 3 : columns;
    if (read->dimension > 2 && read->on_globe)
        return FAIL(failure, 0, "--geo cannot be used with points in %s",
                    read->dimension == 3 ? "space" : "more than 3 dimensions");
    read->dimension = read->on_globe ? 2 : read->dimension;
    if (read->dimension > MOST_AXES)
        return FAIL(failure, 0, "--columns takes at most %d columns for one point", MOST_AXES);
    if (columns <= 1 || columns % axis_count(read) == 0)
        return true;
    return read->dimension == 3
               ? FAIL(failure, 0, "with -3, --columns takes X,Y,Z")
               : FAIL(failure, 0, "with -D %zu, --columns takes that many columns, not %zu",
                      read->dimension, columns);
}

bool plan_reading(Arguments *arguments, Failure *failure)
{
    Plan *draft = &arguments->draft;
    ReadOptions *read = &draft->read;
    read->keeps_rows = !draft->locate && draft->format->needs & NEEDS_ROW_TEXTS;
    read->wants_rows =
        column_given(&read->label) || (!draft->locate && draft->annotation_count > 0);
    if (draft->format == &rows_format)
        draft->query_output = arguments->given['v'] ? PRINTS_OTHER_ROWS : PRINTS_HELD_ROWS;
    else if (draft->locate && draft->format == &gap_format)
        draft->query_output = PRINTS_GAPS;
    else
        draft->query_output = draft->annotation_count > 0 ? PRINTS_ALL_ROWS : PRINTS_VERDICTS;
    if (!check_input(draft, failure) || !choose_dimension(arguments->given, read, failure))
        return false;
    const bool may_be_in_space =
        read->dimension == 0 &&
        (read->column_count == 0 ? !read->format : columns_have_range(read));
    Plan trial;
    Failure unused;
    return plan_make(arguments, axis_count(read), &trial, failure) ||
           (may_be_in_space && plan_make(arguments, 3, &trial, &unused));
}
