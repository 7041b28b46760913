/* Which columns hold x, y and the group. */
#ifndef CHULL_INPUT_COLUMNS_H
#define CHULL_INPUT_COLUMNS_H

#include "input/layout/sample.h"
#include "input/read_options.h"

#define NO_COLUMN SIZE_MAX

/* Counted from 0. */
typedef struct {
    size_t x, y, group;
} Columns;

static inline size_t last_column(const Columns *columns)
{
    const size_t last = size_max(columns->x, columns->y);
    return columns->group == NO_COLUMN ? last : size_max(last, columns->group);
}

/* A table's header and rows, as far as they are known. */
typedef struct {
    const Fields *names; /* a name for each column from the first; none without a header */
    const SampleRow *rows;
    size_t count, width;
} Body;

/* Whether these fields name the coordinates that the options ask for, or else the usual ones. */
bool names_coordinates(const Fields *fields, const ReadOptions *options);

bool column_is_numeric(const Body *body, size_t column);

bool columns_choose(const Body *body, const ReadOptions *options, Columns *columns,
                    Failure *failure);

#endif
