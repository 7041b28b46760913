#ifndef CHULL_JOB_LOCATE_H
#define CHULL_JOB_LOCATE_H

#include "base/failure.h"
#include "input/crs.h"
#include "job/job.h"

/* Prints, for each hull in turn, where each point of the job's file of queries lies. */
bool locate_queries(const Job *job, CrsId system, Printer *printer, const Answers *answers,
                    Failure *failure);

#endif
