/* What the lines above the rows that agree in shape are: titles, rows, or in doubt. */
#ifndef CHULL_INPUT_LAYOUT_PREAMBLE_H
#define CHULL_INPUT_LAYOUT_PREAMBLE_H

#include "input/layout/layout.h"

/* Positions in the sample. */
typedef struct {
    size_t first;    /* the first line that is no title */
    size_t doubtful; /* the first that is neither a title nor a row, or else the sample's count */
    size_t table;    /* the first row after all of those */
} Preamble;

/* Goes through the rows from `from` to `anchor`, by a layout that has its columns and widths. */
Preamble preamble_sort(const Sample *sample, size_t from, size_t anchor, const Layout *layout);

/* The --skip that leaves only the header and the table, if that is safe. */
Advice preamble_remedy(const Sample *sample, size_t table, const Layout *layout);

#endif
