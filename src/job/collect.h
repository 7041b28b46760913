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
    Axes axes; /* these two are of the first file */
    Crs crs;
    CrsId system;     /* of the first file to state one */
    TableStyle style; /* for printing rows: that of the first file to have any */
    Notices notices;

} Collection;

/* A file that has been opened, or that could not be. It must not move. */
typedef struct {
    const char *path;
    Reader reader;
    bool is_open;
    Failure failure;
} Opened;

void opened_start(Opened *opened, const Job *job, const char *path);

/* Fails if a mesh follows files that were read as plane points. */
bool suits_domain(const ReadOptions *options, const Reader *reader, Failure *failure);

/* Adds a file's points, and the tests made to `counts`. Closes the file. */
bool collect_file(Collection *collection, const Job *job, Opened *opened, Kernel *counts,
                  Failure *failure);

void collection_free(Collection *collection);

#endif
