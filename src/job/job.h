/* A run, from the arguments to the output. */
#ifndef CHULL_JOB_JOB_H
#define CHULL_JOB_JOB_H

#include "cli/arguments.h"
#include "output/format.h"

/* The plan, and what one part of the run has for carrying it out. */
typedef struct {
    const Plan *plan;
    size_t threads;
    Progress *progress;         /* it may be NULL */
    const Precedent *precedent; /* NULL unless the files are compared */
} Job;

/* Whether the points of different files meet, so that their columns must mean the same. */
static inline bool plan_compares_files(const Plan *plan)
{
    return !plan->separate || plan->locate || plan->format == &overlap_format;
}

static inline ReadOptions job_read_options(const Job *job, bool are_queries)
{
    ReadOptions options = job->plan->read;
    options.progress = job->progress;
    options.precedent = job->precedent;
    options.are_queries = are_queries;
    if (are_queries) {
        options.group = options.label = (ColumnChoice){0};
        options.wants_rows = plan_prints_query_rows(job->plan);
    }
    return options;
}

typedef enum {
    JOB_DONE,
    JOB_FAILED, /* and has said why */
    JOB_MISUSED /* the failure says how */
} JobStatus;

/* Errors of `out` are left to the caller. */
JobStatus job_run(const Arguments *arguments, Progress *progress, Writer *out, Failure *failure);

/* For --explain: says how each file would be read. */
JobStatus job_explain(const Plan *draft, Writer *out);

#endif
