/* What the readers of all formats hand out, and to whom. */
#ifndef CHULL_INPUT_ROW_H
#define CHULL_INPUT_ROW_H

#include <math.h>

#include "base/failure.h"
#include "geom/cloud.h"
#include "geom/interior_filter.h"
#include "input/cells/number.h"

enum {
    MOST_LONGITUDE = 360,
    MOST_LATITUDE = 90,
    ROW_BATCH = 128
};

/* What a valid row has besides its coordinates. */
typedef struct {
    Text label, text;
    uint64_t id; /* rises with the row's number, which is not known yet */
    char mark;   /* the decimal mark of its numbers; 0 if they have been converted already */
} Row;

/* Up to ROW_BATCH rows. Converting a number exactly is slow, and most rows are dropped, so each
 * comes with a small box that surely holds its point. The texts last until the sink returns. */
typedef struct {
    size_t axes, count;
    Row *at;
    double *boxes; /* for each row, the near side on every axis, and then every far side, negated */
    Text *numbers; /* for each row that has a mark, its coordinates */
} Rows;

static inline double *rows_near(const Rows *rows, size_t i)
{
    return rows->boxes + 2 * rows->axes * i;
}

static inline bool rows_are_held(const Rows *rows, size_t i, const InteriorFilter *filter)
{
    return filter_holds(filter, rows->axes, rows_near(rows, i), rows_near(rows, i) + rows->axes);
}

/* Sets the exact coordinates of row `i`. */
static inline void rows_convert(const Rows *rows, size_t i, double *at)
{
    const char mark = rows->at[i].mark;
    for (size_t axis = 0; axis < rows->axes; axis++)
        at[axis] = mark ? number_value(rows->numbers[i * rows->axes + axis], mark)
                        : rows_near(rows, i)[axis];
}

/* Adds the exact point, with the row's id for its index. */
static inline void rows_add_point(const Rows *rows, size_t i, Cloud *points)
{
    rows_convert(rows, i, cloud_room(points, 1));
    cloud_set_index(points, points->count++, rows->at[i].id);
}

/* Takes one thread's rows, in order. Embed it as the first member of what it fills. */
typedef struct RowSink RowSink;
struct RowSink {
    /* Returning false ends this thread's reading. */
    bool (*take)(RowSink *sink, const Rows *rows);
    /* A long geometry may come before its group's label. Its rows then have a NULL label, and this
     * gives it afterwards. */
    void (*label)(RowSink *sink, Text label);
    /* If set, is told in its turn of each row that is passed over. Only a table's has a text. */
    void (*pass)(RowSink *sink, uint64_t id, Text text);
    /* If set, is called after each block, once its counts are in. Returning false ends the reading.
     */
    bool (*leave_block)(RowSink *sink, uint64_t block);
    /* Called before each block, with the number of rows in the last. It may be NULL. */
    void (*enter_block)(RowSink *sink, uint64_t rows);
    RowSink *preview; /* if set, is shown some of each block's first and last rows before that */
    const InteriorFilter *filter; /* points that it holds may be left out; it may be NULL */
    Cloud *held;                  /* if set, gets the points that are left out, without indices */
    size_t threads;               /* that the reader of a stream may use */
    uint64_t first_line; /* of the first row, for a sink that reads the whole input alone */
    bool wants_first_line;
    bool takes_all; /* it converts every row, which a reader may be able to do faster */
};

/* Where to write the coordinates of a point that is left out, for a sink that has `held`. */
static inline double *sink_add_held(const RowSink *sink)
{
    double *at = cloud_room(sink->held, 1);
    sink->held->count++;
    return at;
}

/* If it does, the point must be left out. */
static inline bool sink_holds(const RowSink *sink, size_t axes, const double *at)
{
    const bool holds = sink->filter && filter_holds_point(sink->filter, axes, at);
    if (holds && sink->held)
        memcpy(sink_add_held(sink), at, axes * sizeof *at);
    return holds;
}

/* Room that can be read beyond the end of a block. Its first byte is a line feed. */
enum {
    BLOCK_PADDING = 128
};

/* Where a reader has got to in a block. */
typedef struct {
    const char *at, *end;
    uint64_t row_id; /* of the next row */
    uint64_t lines;  /* passed so far in this block */
    Text row;        /* the row of a table that is being judged; otherwise empty */
    bool failed;
    Failure failure; /* its line is filled in later, from `lines` */
} Scan;

#endif
