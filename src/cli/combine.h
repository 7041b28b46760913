/* What the options mean together, and which of them cannot be. */
#ifndef CHULL_CLI_COMBINE_H
#define CHULL_CLI_COMBINE_H

#include "base/failure.h"
#include "cli/option_table.h"
#include "job/job.h"

/* By option code. Of -c and -C only the last is set. */
typedef bool Given[OPTION_CODES];

/* Completes a job that has the options' values. */
bool combine_options(const Given given, Job *job, Failure *failure);

#endif
