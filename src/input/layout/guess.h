/* Guesses a table's layout. A guess may be wrong: the audit then warns or fails. */
#ifndef CHULL_INPUT_LAYOUT_GUESS_H
#define CHULL_INPUT_LAYOUT_GUESS_H

#include "input/layout/layout.h"

/* Also gives the sample that it was made from. If that is starved, there is no guess yet, and a
 * longer head is needed. Both must be freed whatever happens. */
bool layout_guess(Head head, const ReadOptions *options, Sample *sample, Layout *layout,
                  Failure *failure);

/* The rest are its steps, a file each. */

/* The separators that are detected, in order of preference. */
#define SEPARATORS ";|\t, "

/* Samples the head with the separator that suits it. */
void separator_choose(Sample *chosen, Head head, const ReadOptions *options);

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

/* Whether these fields name the coordinates that the options ask for, or else the usual ones.
 * Without a shape, only whole names count. */
bool header_names_coordinates(const Fields *fields, const Shape *shape, const ReadOptions *options);

/* A row's cells in the columns that could hold coordinates, or in those that -k numbers. */
typedef struct {
    size_t words, data;
} Likeness;

Likeness shape_compare(const Shape *shape, const Fields *fields, const ReadOptions *options);

/* A table's header and rows, as far as they are known. */
typedef struct {
    const Fields *names; /* a name for each column from the first; none without a header */
    const SampleRow *rows;
    size_t count, width;
} TableBody;

/* The header, or without one the first row. It sets the table's width. */
static inline const Fields *body_top(const TableBody *body)
{
    return body->names->count > 0 || body->count == 0 ? body->names : &body->rows[0].fields;
}

static inline Text column_name(const TableBody *body, size_t column)
{
    return fields_text(body->names, column);
}

static inline ColumnKind body_kind(const TableBody *body, size_t column)
{
    return column_kind(body->rows, body->count, column);
}

bool columns_choose(const TableBody *body, const ReadOptions *options, Columns *columns,
                    Failure *failure);

/* By compass letters, finds the one column of longitudes and the one of latitudes, if there are
 * those. */
bool letters_find_pair(const TableBody *body, Columns *columns);

/* Puts the longitude first, and notes any columns of compass letters. */
void letters_apply(const TableBody *body, Columns *columns);

#endif
