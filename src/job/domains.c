#include "hull/geometry.h"
#include "job/job.h"
#include "space/hull.h"

const Domain plane_domain = {NULL, 2, &plane_geometry, &plane_output, NOT_IN_PLANE, true, NULL};
const Domain globe_domain = {"--geo", 2, &globe_geometry, &globe_output, NOT_ON_GLOBE, false, NULL};
const Domain space_domain = {"-3",         3,     &space_geometry, &space_output,
                             NOT_IN_SPACE, false, works_in_space};

const Domain *domain_with(size_t axes)
{
    return axes == 2 ? &plane_domain : &space_domain;
}

static bool needs_shape(const Job *job)
{
    bool needed = job->locate || job->format->needs & NEEDS_SHAPE;
    for (size_t i = 0; job->format->needs & TAKES_MEASURES && i < job->measures.count; i++)
        needed |= job->measures.at[i]->survey != survey_counts;
    return needed;
}

bool job_enter_domain(Job *job, const Domain *domain, Failure *failure)
{
    if (job->format->needs & domain->refusal)
        return FAIL(failure, 0, "--format=%s %s %s", job->format->name,
                    domain->option ? "cannot be used with" : "needs",
                    domain->option ? domain->option : space_domain.option);
    if (job->tolerance_given && !domain->takes_tolerance)
        return FAIL(failure, 0, "--tolerance cannot be used with %s", domain->option);
    if (domain->takes_algorithm && !domain->takes_algorithm(job->task.algorithm))
        return FAIL(failure, 0, "--algorithm=%s cannot be used with %s", job->task.algorithm->name,
                    domain->option);
    if (!measures_choose(domain->operations->measures, job->measure_names, &job->measures, failure))
        return false;
    job->domain = domain;
    job->read.dimension = domain->axes > 0 ? domain->axes : job->read.dimension;
    job->task.polytopes = needs_shape(job);
    job->read.on_globe = domain == &globe_domain;
    return true;
}
