/* Finds the annotations of rows, and has them spelled into memory. */
#ifndef CHULL_JOB_ANNOTATING_H
#define CHULL_JOB_ANNOTATING_H

#include "job/job.h"
#include "output/annotated.h"

/* One thread's. It must not move. */
typedef struct {
    Probe probe;
    Writer text;
    RowWriter writer;
    Annotated found;
} Annotator;

/* How many labels a query's row gains. */
size_t query_labels(const Plan *plan);

/* `atlas` is needed only for queries against labelled sets. */
void annotator_start(Annotator *annotator, const Plan *plan, const Answers *answers,
                     const Atlas *atlas, const TableStyle *style);
void annotator_free(Annotator *annotator);

/* Adds the lines that the plan wants for a query, of which there may be none. */
void annotate_query(Annotator *annotator, const Rows *rows, size_t row);

/* Prints the header and every row of the data, each against the hull of its set. */
void annotate_own_rows(const Job *job, Printer *printer, const Answers *answers);

#endif
