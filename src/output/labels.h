/* The labels of sets: the file's name with -s, and then a value for each column of -g. */
#ifndef CHULL_OUTPUT_LABELS_H
#define CHULL_OUTPUT_LABELS_H

#include "output/format.h"

size_t label_count(const Plan *plan);

/* Label number `i` of a set, and what a header calls it. */
Text label_value(const Plan *plan, const Answer *answer, size_t i);
Text label_heading(const Printer *printer, size_t i);

/* Makes the plan's `label_headings` from the joined names of the columns of -g. */
void label_headings_make(const Plan *plan, Text names, Buffer *headings);

/* With tabs between. */
void put_set_labels(Printer *printer, const Answer *answer);

/* How a line starts: the labels, and for a hull its layer's number, each followed by a tab. */
void put_set_prefix(Printer *printer, const Answer *answer);
void put_hull_prefix(Printer *printer, const Hull *hull);

/* The set's name for people to read: its file, its group, or both. */
void set_title(const Printer *printer, const Answer *answer, Buffer *title);

/* The values of -g, for a message. */
Excerpt group_excerpt(const Plan *plan, const Answer *answer);

#endif
