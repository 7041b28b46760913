/* The warnings that only the points or their hulls can show, and what becomes of all warnings. */
#ifndef CHULL_JOB_DOUBTS_H
#define CHULL_JOB_DOUBTS_H

#include "job/collect.h"

/* For sets that have just been read: warns of a corner that stands for "no fix". */
void doubt_positions(const Plan *plan, Collection *collection, const char *file);

/* Likewise, if each set is one row that was taken for a single point. */
void doubt_dimension(const Plan *plan, Collection *collection, const char *file);

/* Warns where these hulls, as they are printed, would mislead. `warned` has a bit for each kind
 * that has been given, and that is not to be given again. */
void doubt_answers(const Plan *plan, const Answers *answers, Collection *collection,
                   const char *file, unsigned *warned);

/* Prints the notices that the options let through, and forgets them all. Returns false if --strict
 * makes one of them an error. */
bool notices_print(const Plan *plan, Notices *notices);

#endif
