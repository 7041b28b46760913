/* Everything that the command line asks for. */
#ifndef CHULL_JOB_JOB_H
#define CHULL_JOB_JOB_H

#include "hull/solve.h"
#include "input/read_options.h"
#include "output/summary.h"

typedef struct {
    const char *const *files;
    size_t file_count;
    ReadOptions read;
    Task task;
    bool model_given;
    Model model;
    const Format *format;
    const char *measure_names; /* as typed, or NULL */
    MeasureList measures;
    const char *locate; /* the file of points to locate, in place of a format */
    double locate_tolerance;
    bool separate, stats, explain;
    uint64_t base;
    size_t threads;
} Job;

/* Does the job, and reports any errors but those of `out`. Returns whether there were none. */
bool job_run(const Job *job, Writer *out);

/* The same for --explain: says how each file would be read. */
bool job_explain(const Job *job, Writer *out);

#endif
