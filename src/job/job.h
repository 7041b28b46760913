/* Everything that the command line asks for. */
#ifndef CHULL_JOB_JOB_H
#define CHULL_JOB_JOB_H

#include "input/read_options.h"
#include "output/operations.h"
#include "solve/solve.h"

/* Where the points are: in the plane, on the globe, in space or beyond. It ties a geometry to its
 * output.
 */
typedef struct {
    const char *option; /* that chooses it; NULL for the plane */
    size_t axes;        /* 0 for as many as the options say */
    const Geometry *geometry;
    const OutputOperations *operations;
    unsigned refusal; /* among a format's needs */
    bool takes_tolerance;
    bool (*takes_algorithm)(const Algorithm *algorithm); /* NULL for all */
} Domain;

extern const Domain plane_domain, globe_domain, space_domain;

/* The Euclidean domain whose points have so many coordinates. */
const Domain *domain_with(size_t axes);

typedef struct {
    const char *const *files;
    size_t file_count;
    ReadOptions read;
    const Domain *domain; /* NULL until the first file shows whether it is a mesh */
    double unit;          /* on the globe, in metres */
    Task task;
    Side side;
    bool model_given, tolerance_given;
    Model model;
    const Format *format;
    const char *measure_names; /* as typed, or NULL */
    MeasureList measures;
    const char *locate; /* the file of points to locate, in place of a format */
    double locate_tolerance;
    bool separate, stats, strict, quiet;
    Notices doubts; /* about the options */
    uint64_t base;
    size_t threads;
} Job;

/* Whether the output takes every point. A picture in space shows only the hulls. */
static inline bool job_needs_points(const Job *job)
{
    const unsigned needs = job->format->needs;
    return needs & NEEDS_POINTS &&
           (needs & NEEDS_CORE || job->task.gaps || job->domain->operations->project_points);
}

/* Whether the points of different files meet, so that their columns must mean the same. */
static inline bool job_compares_files(const Job *job)
{
    return !job->separate || job->locate || job->format == &overlap_format;
}

/* How the file of --locate is read. */
static inline ReadOptions job_query_options(const Job *job)
{
    ReadOptions options = job->read;
    options.group = (ColumnChoice){0};
    options.are_queries = true;
    return options;
}

/* Gives the job its domain and its measures, or says which option does not work there. */
bool job_enter_domain(Job *job, const Domain *domain, Failure *failure);

typedef enum {
    JOB_DONE,
    JOB_FAILED, /* and has said why */
    JOB_MISUSED /* the failure says how */
} JobStatus;

/* Errors of `out` are left to the caller. */
JobStatus job_run(Job *job, Writer *out, Failure *failure);

/* For --explain: says how each file would be read. */
JobStatus job_explain(const Job *job, Writer *out);

#endif
