/* How a table is read, as plain data. It is guessed once, from a sample; readers only apply it.
 *
 *     guess.h   sample -> Layout
 *     judge.h   Layout + one row -> its coordinates, or what is wrong with it
 *     audit.h   sample + Layout -> what is unproved or surely wrong
 *     hints.h   a doubt -> the option with which a new guess passes the audit
 *
 * Each uses only those above it, and the audit knows nothing of how the guess was made. */
#ifndef CHULL_INPUT_LAYOUT_LAYOUT_H
#define CHULL_INPUT_LAYOUT_LAYOUT_H

#include "base/axes.h"
#include "input/cells/degrees.h"
#include "input/layout/sample.h"
#include "input/read_options.h"

#define NO_COLUMN SIZE_MAX

enum {
    EITHER_MARK = 0,
    MOST_HEADINGS = 16
};

typedef struct {
    size_t at[MOST_LABELS];
    size_t count;
} GroupColumns;

/* Counted from 0. */
typedef struct {
    size_t at[MOST_COLUMNS];
    size_t count; /* 1 for a column of WKT */
    GroupColumns groups;
    uint8_t parts[MOST_COLUMNS]; /* which number of the cell it is, from 1; 0 for the whole cell */
    size_t point_size;           /* if a row has several points, the columns of each; else 0 */
    bool has_parts;
    bool are_given;     /* by -k */
    bool has_letters;   /* of the compass, in the coordinates or in columns of their own */
    size_t letters[2];  /* then those columns for x and y, or NO_COLUMN */
    const char *reason; /* for --explain */
} Columns;

/* Whether the compass letters or the columns' names show x to be the latitude. */
static inline bool latitude_comes_first(Compass x, Compass y)
{
    return x != y && (x == COMPASS_NORTH_SOUTH || y == COMPASS_EAST_WEST);
}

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

static inline bool is_group_column(const Columns *columns, size_t column)
{
    for (size_t i = 0; i < columns->groups.count; i++)
        if (columns->groups.at[i] == column)
            return true;
    return false;
}

static inline size_t points_in_row(const Columns *columns)
{
    return columns->point_size > 0 ? columns->count / columns->point_size : 1;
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
    size_t last = last_coordinate(columns);
    for (size_t i = 0; i < columns->groups.count; i++)
        last = size_max(last, columns->groups.at[i]);
    return last;
}

static inline bool columns_equal(const Columns *a, const Columns *b)
{
    return a->count == b->count && a->groups.count == b->groups.count &&
           memcmp(a->groups.at, b->groups.at, a->groups.count * sizeof *a->groups.at) == 0 &&
           memcmp(a->parts, b->parts, a->count) == 0 &&
           memcmp(a->at, b->at, a->count * sizeof *a->at) == 0;
}

typedef struct Lookalike Lookalike;

/* What is needed to print a table's rows again. */
typedef struct {
    char separator;
    Columns columns;
    Buffer header;
    size_t header_indent; /* bytes of comment mark before the names */
    bool header_one_short;
    /* The rest is set by style_complete. */
    bool has_rows; /* otherwise the points are printed, between tabs */
    Dialect dialect;
    char mark;      /* for numbers that are added */
    size_t width;   /* the fields that must stand before those; 0 between blanks */
    bool is_uneven; /* a valid row may have fewer */
    size_t label;   /* the column that names the points, or NO_COLUMN for their indices */
} TableStyle;

typedef struct {
    Dialect dialect;
    char mark;
    char terminator; /* the last byte of the first row's line end */
    Shape shape;
    Columns columns;
    Axes axes;
    Buffer *names;              /* of the columns, one for each; NULL without a header */
    Buffer label_names;         /* of the columns of -g, joined; empty without a header */
    const Lookalike *lookalike; /* NULL for an ordinary table */
    TableStyle style;
    size_t least_width, width, usual_width; /* see layout_has_width */
    bool ragged;
    size_t body_offset;                              /* in the head */
    uint64_t header_line, body_line, first_row_line; /* 0 for none */
    uint64_t typical_line;          /* of the first row that has the shape of the rest */
    uint64_t count_line, count;     /* a line that says how many rows follow, and must be right */
    Buffer headings[MOST_HEADINGS]; /* the last lines above the table, which joined files repeat */
    size_t heading_count;
    bool header_passes_for_row;
} Layout;

static inline void layout_free(Layout *layout)
{
    free(layout->shape.kinds);
    for (size_t i = 0; layout->names && i < layout->columns.count; i++)
        buffer_free(&layout->names[i]);
    free(layout->names);
    buffer_free(&layout->label_names);
    buffer_free(&layout->style.header);
    for (size_t i = 0; i < layout->heading_count; i++)
        buffer_free(&layout->headings[i]);
    *layout = (Layout){0};
}

static inline void layout_split_header(const Layout *layout, Fields *names)
{
    const Dialect plain = dialect_without_comments(layout->dialect);
    split_row(&plain, text_after(buffer_text(&layout->style.header), layout->style.header_indent),
              names);
}

/* The position in the sample of the table's first row. */
static inline size_t layout_first_row(const Layout *layout, const Sample *sample)
{
    size_t first = 0;
    while (first < sample->count && sample->rows[first].line < layout->body_line)
        first++;
    return first;
}

/* A header in a comment does not count, since titles may well follow it. */
static inline bool layout_is_below_header(const Layout *layout, uint64_t line)
{
    return layout->header_line > 0 && line > layout->header_line &&
           layout->style.header_indent == 0;
}

/* Whether a row of `count` fields, of which the last that is not empty is number `filled`, has the
 * table's width. */
static inline bool layout_has_width(const Layout *layout, size_t count, size_t filled)
{
    return count == layout->usual_width ||
           (count >= layout->least_width && filled <= layout->width);
}

static inline bool layout_fits(const Layout *layout, size_t count, size_t filled)
{
    return layout_has_width(layout, count, filled) ||
           (layout->ragged && count > last_coordinate(&layout->columns));
}

#endif
