#include "hull/geometry.h"
#include "job/job.h"
#include "space/hull.h"

const Domain plane_domain = {NULL, 2, &plane_geometry, &plane_output, NOT_IN_PLANE, true, NULL};
const Domain globe_domain = {"--geo", 2, &globe_geometry, &globe_output, NOT_ON_GLOBE, false, NULL};
const Domain space_domain = {"-3",         3,    &space_geometry, &space_output,
                             NOT_IN_SPACE, true, works_in_space};

static bool works_beyond_space(const Algorithm *algorithm)
{
    return algorithm == &auto_algorithm || strcmp(algorithm->name, "bell") == 0 ||
           strcmp(algorithm->name, "quick") == 0;
}

static const Domain polytope_domain = {
    "more than 3 dimensions", 0,     &polytope_geometry, &polytope_output,
    NOT_BEYOND_SPACE,         false, works_beyond_space};

const Domain *domain_with(size_t axes)
{
    return axes == 2 ? &plane_domain : axes == 3 ? &space_domain : &polytope_domain;
}

static bool needs_shape(const Job *job)
{
    bool needed = job->locate || job->format->needs & NEEDS_SHAPE;
    for (size_t i = 0; job->format->needs & TAKES_MEASURES && i < job->measures.count; i++)
        needed |= job->measures.at[i]->survey != survey_counts;
    return needed;
}

/* A format that takes measures wants only what they do. */
static unsigned wanted_of_polytopes(const Job *job)
{
    const unsigned needs = job->locate ? 0 : job->format->needs;
    if (needs & TAKES_SIZE)
        return 0;
    if (needs & NEEDS_FLAT_FACETS)
        return WANTS_FACES | WANTS_FLAT_FACETS;
    if (!(needs & TAKES_MEASURES))
        return needs & NEEDS_SHAPE ? WANTS_FACES : 0;
    unsigned traits = 0;
    for (size_t i = 0; i < job->measures.count; i++)
        traits |= job->measures.at[i]->traits;
    return traits & WANTS_ALL;
}

static bool choose_size(Job *job, const Domain *domain, Failure *failure)
{
    const char *size = domain->axes == 2 ? "area" : "volume";
    if (!job->measure_names)
        job->measures.count = 0;
    else if (job->measures.count > 1 || strcmp(job->measures.at[0]->name, size) != 0)
        return FAIL(failure, 0, "with --format=%s, --measures can only be %s here",
                    job->format->name, size);
    return true;
}

bool job_enter_domain(Job *job, const Domain *domain, Failure *failure)
{
    if (job->format->needs & domain->refusal)
        return FAIL(failure, 0, "--format=%s %s %s", job->format->name,
                    domain->option ? "cannot be used with" : "needs",
                    domain == &space_domain ? "-3 or a mesh"
                    : domain->option        ? domain->option
                                            : space_domain.option);
    if (job->side != WHOLE_HULL && job->format == &svg_format && domain != &plane_domain)
        return FAIL(failure, 0, "--format=svg shows a side only in the plane");
    if (job->tolerance_given && !domain->takes_tolerance)
        return FAIL(failure, 0, "--tolerance cannot be used with %s", domain->option);
    if (domain->takes_algorithm && !domain->takes_algorithm(job->task.search.algorithm))
        return FAIL(failure, 0, "--algorithm=%s cannot be used with %s",
                    job->task.search.algorithm->name, domain->option);
    if (!measures_choose(domain->operations->measures, job->measure_names, &job->measures, failure))
        return false;
    if (job->format->needs & TAKES_SIZE && !choose_size(job, domain, failure))
        return false;
    const uint64_t most_corners = job->task.search.listing.most_corners;
    if (most_corners > 0 && !domain->takes_tolerance)
        return FAIL(failure, 0, "--max-vertices cannot be used with %s", domain->option);
    if (most_corners > 0 && most_corners <= domain->axes)
        return FAIL(failure, 0, "--max-vertices must be at least %zu here", domain->axes + 1);
    job->domain = domain;
    job->task.geometry = domain->geometry;
    job->read.dimension = domain->axes > 0 ? domain->axes : job->read.dimension;
    job->task.search.polytopes = needs_shape(job);
    job->task.search.wanted = wanted_of_polytopes(job);
    job->read.on_globe = domain == &globe_domain;
    return true;
}
