#include "globe/geometry.h"
#include "job/job.h"
#include "space/geometry.h"
#include "space/hull3.h"

const Space the_plane = {NULL, &plane_geometry, &plane_portrayal, NOT_IN_PLANE, true, NULL};
const Space the_globe = {"--geo", &globe_geometry, &globe_portrayal, NOT_ON_GLOBE, false, NULL};
const Space the_space = {"-3",         &space_geometry, &space_portrayal,
                         NOT_IN_SPACE, false,           works_in_space};

bool job_enter_space(Job *job, const Space *space, Failure *failure)
{
    if (job->format->needs & space->refusal)
        return FAIL(failure, 0, "--format=%s %s %s", job->format->name,
                    space->option ? "cannot be used with" : "needs",
                    space->option ? space->option : the_space.option);
    if (job->tolerance_given && !space->takes_tolerance)
        return FAIL(failure, 0, "--tolerance cannot be used with %s", space->option);
    if (space->takes_algorithm && !space->takes_algorithm(job->task.algorithm))
        return FAIL(failure, 0, "--algorithm=%s cannot be used with %s", job->task.algorithm->name,
                    space->option);
    if (!measures_choose(space->portrayal->measures, job->measure_names, &job->measures, failure))
        return false;
    job->space = space;
    job->read.solid = space->geometry->axes == 3;
    job->read.on_globe = space == &the_globe;
    return true;
}
