/* What an input format is, and the state of one input that it works on. */
#ifndef CHULL_INPUT_FORMATS_FORMAT_H
#define CHULL_INPUT_FORMATS_FORMAT_H

#include "input/block_counts.h"
#include "input/bytes/blocks.h"
#include "input/crs.h"
#include "input/hint.h"
#include "input/layout/audit.h"
#include "input/layout/hints.h"
#include "input/row.h"

/* As in NumPy: kind 'f', 'i' or 'u', and a size in bytes. */
typedef struct {
    char kind;
    uint8_t size;
    bool big_endian;
} Scalar;

/* How binary points are laid out. */
typedef struct {
    Scalar scalar;
    bool by_column; /* every x, and then every y */
    uint64_t count;
    int64_t
        offset; /* by column: where all but the last column are in the file, or else in `held` */
    int64_t passed; /* the bytes that those take up in the file */
    Buffer held;
} RecordLayout;

typedef struct {
    ReadOptions options; /* as they apply to this file */
    const InputFormat *format;
    Source source;
    Buffer opening;     /* the first line, or the start of it */
    uint64_t body_line; /* where reading starts; 0 in binary input */
    Layout layout;      /* these three are for a table */
    Evidence evidence;
    CountRow count_row;
    Notices doubts; /* found before any row was read */
    Crs crs;
    RecordLayout records;
    Blocks blocks;
    BlockCounts counts;
    bool started;
} Reader;

/* What a format is like, and which options it takes. */
enum {
    IS_BINARY = 1 << 0,
    IS_STREAM = 1 << 1, /* one thread reads it, in order, and not in blocks */
    HAS_ROWS = 1 << 2,  /* a point may have a line to itself */
    TAKES_COLUMNS = 1 << 3,
    TAKES_GROUP = 1 << 4,
    TAKES_DIALECT = 1 << 5, /* -d, --header, --ragged, --no-quotes */
    TAKES_DECIMAL_COMMA = 1 << 6,
    TAKES_COMMENTS = 1 << 7,
    TAKES_SKIP_INVALID = 1 << 8,
    IS_3D = 1 << 9,       /* its points have a z, so it implies -3 */
    IS_SPATIAL = 1 << 10, /* its coordinates are positions, in one unit */
};

/* All functions but `read` may be NULL. */
struct InputFormat {
    const char *name;
    unsigned traits;
    bool (*recognise)(Head head, const ReadOptions *options);
    /* Works out the layout and leaves the source at the first point. */
    bool (*open)(Reader *reader, Failure *failure);
    /* Gives one thread's share of the rows to the sink, and any fault to the block counts. */
    void (*read)(Reader *reader, RowSink *sink);
    /* Gives rows from spots all over a large file. */
    void (*presample)(Reader *reader, RowSink *sink);
    /* Checks the number of rows that were read. */
    bool (*finish)(const Reader *reader, uint64_t rows, Failure *failure);
    const InputFormat *binary_form; /* of a text format, under the same name; or NULL */
};

extern const InputFormat table_input, flat_input, list_input, wkt_input, geojson_input, f64_input,
    f32_input, npy_input, obj_input, stl_input;

/* What table_input turns into when the points are in a column of WKT. */
extern const InputFormat wkt_table_input;

/* In the order in which they are tried; ends with NULL. */
extern const InputFormat *const input_formats[];

/* The long name of an option that was given and that the format does not take, or NULL. */
const char *format_refuses(const InputFormat *format, const ReadOptions *options);

/* The bytes that have been looked ahead at. */
static inline Head reader_head(const Reader *reader)
{
    return (Head){source_ahead(&reader->source), reader->body_line, reader->source.ended};
}

#endif
