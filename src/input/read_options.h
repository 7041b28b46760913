/* What the user has said about the input. A zeroed ReadOptions asks for every default. */
#ifndef CHULL_INPUT_READ_OPTIONS_H
#define CHULL_INPUT_READ_OPTIONS_H

#include "base/failure.h"
#include "base/progress.h"
#include "geom/cloud.h"
#include "geom/mixture.h"
#include "input/joined_label.h"
#include "input/precedent.h"

/* A column as the user gave it. `name` is always the whole text, as a column may really be named
 * "2-6" or "a:2". `number` is 0 unless the text is a number. */
typedef struct {
    Text name;
    uint64_t number;
} ColumnChoice;

static inline bool column_given(const ColumnChoice *choice)
{
    return choice->name.length > 0;
}

typedef struct InputFormat InputFormat;
typedef struct InstructionSet InstructionSet;

typedef struct {
    const InputFormat *format; /* NULL to detect it */
    ColumnChoice columns[MOST_COLUMNS];
    size_t column_count; /* 1 names a column of WKT */
    ColumnChoice group;
    size_t label_count;  /* of the columns in `group`; 0 until a file shows whether it is a list */
    size_t record_width; /* how many numbers a raw record has; 0 for just the coordinates */
    char delimiter;
    const char *comments; /* NULL for the default, "" for none */
    bool decimal_comma, header, ragged, skip_invalid, no_quotes;
    bool has_missing;
    double missing; /* a row whose coordinates all have this value holds no point */
    uint64_t skip;
    size_t dimension;           /* 0 for the default; see axis_count */
    bool on_globe;              /* x and y must be a longitude and a latitude */
    Mixture mixture;            /* a row that is no such mixture is invalid */
    bool keeps_rows;            /* each point must have a row of its own, to be printed again */
    bool wants_rows;            /* the same, but only if the input is a table */
    ColumnChoice label;         /* that names the points */
    const Precedent *precedent; /* NULL for a file that need agree with no other */
    /* Queries have a precedent. The options were meant for the data, and give way where they do not
     * fit. */
    bool are_queries;
    const InstructionSet *instructions; /* NULL to read every row the plain way */
    Progress *progress;
    uint64_t file_bytes; /* if the file goes on past its head, and its size is known; else 0 */
} ReadOptions;

/* Reads a number from 1 or a name. */
bool column_parse(Text text, ColumnChoice *choice);

/* Whether any of the columns could be a range, such as 2-6. */
bool columns_have_range(const ReadOptions *options);

/* Replaces each range by its columns, and settles the dimension by their count. */
bool columns_expand(ReadOptions *options, Failure *failure);

/* Whether so many columns make one point, or several of a dimension that was stated. */
static inline bool columns_make_points(const ReadOptions *options, size_t count)
{
    return options->dimension > 0 && count % options->dimension == 0;
}

/* Whether the columns are two or three of x, y and z, as any mesh has them. */
bool columns_name_axes(const ReadOptions *options);

/* For such a column: 0 for x, and so on. */
static inline size_t axis_named(const ColumnChoice *choice)
{
    return (size_t)((choice->name.bytes[0] | ' ') - 'x');
}

/* Which coordinate of a point a mesh's x, y or z is. It is 2 for the one that -k leaves out. */
static inline size_t mesh_axis(const ReadOptions *options, size_t axis)
{
    for (size_t i = 0; i < options->column_count; i++)
        if (axis_named(&options->columns[i]) == axis)
            return i;
    return options->column_count > 0 ? 2 : axis;
}

/* Gives the columns of -g, and their count. A text with commas is one name if `is_a_name`, if an
 * earlier file took it so, or if it makes no list. */
size_t group_split(const ReadOptions *options, bool is_a_name, ColumnChoice columns[MOST_LABELS]);

static inline size_t axis_count(const ReadOptions *options)
{
    return size_max(options->dimension, 2);
}

static inline const char *comment_marks(const ReadOptions *options)
{
    return options->comments ? options->comments : "#";
}

#endif
