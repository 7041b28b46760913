/* Takes each outcome in its turn to the output, and says what must be said of it. */
#ifndef CHULL_JOB_DELIVERY_H
#define CHULL_JOB_DELIVERY_H

#include "job/answering.h"

typedef struct {
    const Job *job;
    Printer printer;
    Answers held; /* for the formats that wait for all sets */
    CrsId system; /* of the first file to state one */
    Buffer crs;   /* of the GeoJSON that was read, if all the files agree */
    Stats stats;
    bool any_done, any_failed;
    unsigned warned;
} Delivery;

Delivery delivery_start(const Job *job, Writer *out);

/* Prints the outcome's notices, and then its answers so far or its failure. */
void deliver(Delivery *delivery, Outcome *outcome);

/* Prints what was held, and frees everything. Returns whether all went well. */
bool delivery_finish(Delivery *delivery);

#endif
