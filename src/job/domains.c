#include "globe/geometry.h"
#include "job/job.h"
#include "space/geometry.h"
#include "space/hull.h"

const Domain plane_domain = {NULL, &plane_geometry, &plane_output, NOT_IN_PLANE, true, NULL};
const Domain globe_domain = {"--geo", &globe_geometry, &globe_output, NOT_ON_GLOBE, false, NULL};
const Domain space_domain = {"-3",         &space_geometry, &space_output,
                             NOT_IN_SPACE, false,           works_in_space};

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
    job->read.solid = domain->geometry->axes == 3;
    job->read.on_globe = domain == &globe_domain;
    return true;
}
