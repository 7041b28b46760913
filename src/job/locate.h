#ifndef CHULL_JOB_LOCATE_H
#define CHULL_JOB_LOCATE_H

#include "base/failure.h"
#include "input/crs.h"
#include "job/job.h"

/* Prints what the plan asks of its file of queries. `system` is the data's. */
bool locate_queries(const Job *job, CrsId system, Printer *printer, const Answers *answers,
                    Failure *failure);

#endif
