/* Which of the lines above a table's first point is its header. */
#ifndef CHULL_INPUT_LAYOUT_HEADER_H
#define CHULL_INPUT_LAYOUT_HEADER_H

#include "input/layout/shape.h"

/* A zeroed Header is none. */
typedef struct {
    Fields names; /* one for each column, from the first */
    Text text;    /* as it was typed */
    uint64_t line;
    size_t indent;  /* bytes of comment mark before the names */
    bool one_short; /* it has no cell for the column of row names */
} Header;

/* Whether the first row is a header although it may look like data. */
bool header_is_first_row(const Sample *sample, const ReadOptions *options);

/* Finds the header above row `first`, which is surely the table's, or one past the last. */
Header header_find(const Sample *sample, size_t first, const Shape *shape,
                   const ReadOptions *options);

#endif
