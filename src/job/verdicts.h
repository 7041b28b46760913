/* The answers of plain --locate. They are kept, at two bits each, so that a bad line at the end
 * leaves nothing printed. */
#ifndef CHULL_JOB_VERDICTS_H
#define CHULL_JOB_VERDICTS_H

#include "figures/probe.h"
#include "output/format.h"

/* Only what differs from the usual is noted: a lone hull holds most of its queries, and each of
 * several holds few. */
typedef struct {
    uint64_t row_id;
    uint32_t hull;
    uint8_t code;
} NotedVerdict;

typedef LIST_OF(NotedVerdict) NotedVerdicts;

typedef struct {
    const Answers *answers;
    size_t *first_hulls; /* the number of each set's outermost */
    size_t hull_count;
    Location usual;
    Buffer *codes; /* for each hull, and then for the rows that were passed over */
} Verdicts;

Verdicts verdicts_new(const Answers *answers);
void verdicts_free(Verdicts *verdicts);

/* Any thread may note the probe's point, or a row that was passed over. */
void verdicts_note(const Verdicts *verdicts, Probe *probe, uint64_t row_id, NotedVerdicts *noted);
void verdicts_note_passed(const Verdicts *verdicts, uint64_t row_id, NotedVerdicts *noted);

/* One at a time may store what it noted. A row's number is its id plus `shift`. */
void verdicts_store(Verdicts *verdicts, const NotedVerdicts *noted, uint64_t shift);

/* All the rows, for each hull in turn. */
void verdicts_print(const Verdicts *verdicts, Printer *printer, uint64_t rows);

#endif
