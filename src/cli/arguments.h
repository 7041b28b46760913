/* From the command line to a Job. */
#ifndef CHULL_CLI_ARGUMENTS_H
#define CHULL_CLI_ARGUMENTS_H

#include "base/failure.h"
#include "job/job.h"

typedef enum {
    REQUEST_JOB,
    REQUEST_EXPLANATION,
    REQUEST_HELP,
    REQUEST_VERSION,
    REQUEST_INVALID
} Request;

Request arguments_parse(int count, char **arguments, Job *job, Failure *failure);

#endif
