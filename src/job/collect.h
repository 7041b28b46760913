/* Gathers the sets of one or more files, numbered straight through. */
#ifndef CHULL_JOB_COLLECT_H
#define CHULL_JOB_COLLECT_H

#include "input/reader.h"
#include "job/job.h"
#include "job/sets.h"

/* Start from zero. */
typedef struct {
    Sets sets;
    size_t files;
    uint64_t rows;
    Model model;
    Axes axes;        /* of the first file */
    TableStyle style; /* for printing rows: that of the first file to have any */
    Buffer opening;   /* the first file's first line */
    Notices notices;
} Collection;

/* Adds a file's points, and the tests made to `counts`. */
bool collect_file(Collection *collection, const Job *job, const char *path, Kernel *counts,
                  Failure *failure);

void collection_free(Collection *collection);

void notices_print(const Notices *notices);

#endif
