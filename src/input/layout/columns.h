/* Which columns hold the coordinates and the group. */
#ifndef CHULL_INPUT_LAYOUT_COLUMNS_H
#define CHULL_INPUT_LAYOUT_COLUMNS_H

#include "input/layout/names.h"

#define NO_COLUMN SIZE_MAX

/* Counted from 0. */
typedef struct {
    size_t at[MOST_AXES];
    size_t count; /* 1 for a column of WKT */
    size_t group;
    bool has_letters;  /* of the compass, in the coordinates or in columns of their own */
    size_t letters[2]; /* then those columns for x and y, or NO_COLUMN */
    const char *reason;
} Columns;

static inline bool has_letter_column(const Columns *columns, size_t axis)
{
    return columns->has_letters && axis < 2 && columns->letters[axis] != NO_COLUMN;
}

static inline bool columns_include(const Columns *columns, size_t column)
{
    for (size_t axis = 0; axis < columns->count; axis++)
        if (columns->at[axis] == column)
            return true;
    return false;
}

static inline size_t last_coordinate(const Columns *columns)
{
    size_t last = 0;
    for (size_t i = 0; i < columns->count; i++)
        last = size_max(last, columns->at[i]);
    return last;
}

static inline size_t last_column(const Columns *columns)
{
    return size_max(last_coordinate(columns), columns->group == NO_COLUMN ? 0 : columns->group);
}

static inline bool columns_equal(const Columns *a, const Columns *b)
{
    return a->count == b->count && a->group == b->group &&
           memcmp(a->at, b->at, a->count * sizeof *a->at) == 0;
}

/* A table's header and rows, as far as they are known. */
typedef struct {
    const Fields *names; /* a name for each column from the first; none without a header */
    const SampleRow *rows;
    size_t count, width;
} Body;

static inline Text column_name(const Body *body, size_t column)
{
    return fields_text(body->names, column);
}

static inline ColumnKind body_kind(const Body *body, size_t column)
{
    return column_kind(body->rows, body->count, column);
}

/* The first columns, for a table with nothing in it. */
Columns columns_default(const ReadOptions *options);

bool columns_choose(const Body *body, const ReadOptions *options, Columns *columns,
                    Failure *failure);

#endif
