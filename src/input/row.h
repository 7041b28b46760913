/* What the readers of all formats hand out, and to whom. */
#ifndef CHULL_INPUT_ROW_H
#define CHULL_INPUT_ROW_H

#include "base/failure.h"
#include "geom/interior_filter.h"
#include "geom/sieve3.h"
#include "input/cells/number.h"

enum {
    MOST_LONGITUDE = 360,
    MOST_LATITUDE = 90,
    ROW_BATCH = 128
};

/* A valid point. Its texts last until the sink returns. */
typedef struct {
    Box box;   /* surely holds the point */
    Text x, y; /* still to be converted; NULL if the box is exactly the point */
    Text label, text;
    uint64_t row_id; /* rises with the row's number, which is not known yet */
    char mark;
    double floor, minus_ceiling; /* these three are the same for z, if the points have one */
    Text z;
} Row;

static inline void row_set(Row *row, const double at[3], uint64_t row_id)
{
    row->box = box_at(at[0], at[1]);
    row->x.bytes = NULL;
    row->label = row->text = (Text){"", 0};
    row->row_id = row_id;
    row->floor = at[2];
    row->minus_ceiling = -at[2];
}

/* The exact point, with the row id for its index. */
static inline Point row_point(const Row *row)
{
    if (!row->x.bytes)
        return (Point){row->box.left, row->box.bottom, row->row_id};
    return (Point){number_value(row->x, row->mark), number_value(row->y, row->mark), row->row_id};
}

static inline double row_height(const Row *row)
{
    return row->x.bytes ? number_value(row->z, row->mark) : row->floor;
}

static inline Point3 row_point3(const Row *row, size_t axes)
{
    const Point point = row_point(row);
    return (Point3){point.x, point.y, axes == 3 ? row_height(row) : 0, point.index};
}

static inline bool row_is_inside_solid(const GridFilter *filter, const Row *row)
{
    return filter->extents &&
           grid_filter_boxes_hold(
               filter, (const double[]){row->box.left, row->box.bottom, row->floor},
               (const double[]){row->box.minus_right, row->box.minus_top, row->minus_ceiling});
}

/* Takes one thread's rows, in order. Embed it as the first member of what it fills. */
typedef struct RowSink RowSink;
struct RowSink {
    /* Takes up to ROW_BATCH rows. Returning false ends this thread's reading. */
    bool (*take)(RowSink *sink, const Row *rows, size_t count);
    /* A long geometry may come before its group's label. Its rows then have a NULL label, and this
     * gives it afterwards. */
    void (*label)(RowSink *sink, Text label);
    /* Called before each block, with the number of rows in the last. It may be NULL. */
    void (*enter_block)(RowSink *sink, uint64_t rows);
    RowSink *preview; /* if set, is shown some of each block's first and last rows before that */
    const StripFilter *filter; /* points that these hold may be left out; either may be NULL */
    const GridFilter *solid_filter;
    uint64_t first_line; /* of the first row, for a sink that reads the whole input alone */
    bool wants_first_line;
};

static inline bool sink_holds(const RowSink *sink, const double at[3])
{
    return (sink->filter && strip_filter_holds_point(sink->filter, &(Point){at[0], at[1], 0})) ||
           (sink->solid_filter &&
            grid_filter_holds_point(sink->solid_filter, &(Point3){at[0], at[1], at[2], 0}));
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
    bool failed;
    Failure failure; /* its line is filled in later, from `lines` */
} Scan;

#endif
