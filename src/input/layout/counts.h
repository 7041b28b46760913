/* Lines at the top of a table that count its points. */
#ifndef CHULL_INPUT_LAYOUT_COUNTS_H
#define CHULL_INPUT_LAYOUT_COUNTS_H

#include "input/layout/layout.h"

/* Takes a lone count, or rbox's dimension and count, off the top of the head. `top` is the head's
 * first three rows, split at blanks. */
bool counts_take(const Sample *top, const ReadOptions *options, Head *head, CountLine *promise,
                 Failure *failure);

/* What the table's first row would claim, if it is unlike the rest and may be a row of counts. */
CountLine counts_suspect(const Sample *sample, size_t first, const Shape *shape);

bool counts_match(const CountLine *counts, uint64_t rows);

/* Whether the line stands out, and the head shows that one of its claims is true. */
bool counts_are_plausible(const CountLine *counts, Head head, const Dialect *dialect);

#endif
