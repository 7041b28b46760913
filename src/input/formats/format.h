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

/* One of the numbers in a binary record. */
typedef struct {
    Scalar scalar;
    size_t offset; /* in the record; or by column, of that column's first number */
} RecordField;

/* How binary points are laid out. */
typedef struct {
    RecordField fields[MOST_AXES]; /* the coordinates */
    size_t stride;                 /* from one point's number to the next point's */
    bool by_column;                /* every x, and then every y */
    /* For an array stored by column, the blocks cover the last column that is needed. The earlier
     * columns are at this file offset, or in `held` if it is -1. */
    int64_t offset;
    size_t passed; /* the bytes before that column */
    Buffer held;
} RecordLayout;

/* An element of a PLY file is a list of these. */
typedef struct {
    Scalar value, length; /* the size of `length` is 0 unless it is a list */
    size_t axis;          /* NO_COLUMN unless it is a coordinate */
    bool ends_element;
    uint64_t count; /* at the end of an element, how many of them there are */
} PlyProperty;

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
    LIST_OF(PlyProperty) properties; /* up to the end of the vertices */
    uint64_t stated_rows;            /* by a header */
    bool stops_there;                /* whatever follows them */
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
    IS_3D = 1 << 9,       /* it implies -3, unless -k chooses other columns */
    IS_SPATIAL = 1 << 10, /* its coordinates are positions, in one unit */
};

typedef struct Stream Stream;
typedef void Grammar(Stream *stream);

/* Any function may be NULL, but `read` only if `open` gives the reader another format. */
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
    Grammar *grammar; /* for stream_read */
};

extern const InputFormat table_input, flat_input, list_input, wkt_input, geojson_input, f64_input,
    f32_input, npy_input, obj_input, stl_input, binary_stl_input, ply_input, off_input;

/* What table_input turns into when the points are in a column of WKT. */
extern const InputFormat wkt_table_input;

/* For that: reads one geometry, with its SRID if it has one, and nothing after it. */
bool wkt_read_geometry(Stream *stream);

/* Those that -i can name; ends with NULL. */
extern const InputFormat *const input_formats[];

/* The long name of an option that was given and that the format does not take, or NULL. */
const char *format_refuses(const InputFormat *format, const ReadOptions *options);

/* Gives the position from 0 of each coordinate among `width` numbers that have no names: those that
 * -k numbers, or else the first ones. */
bool choose_numbered_columns(const ReadOptions *options, size_t width, size_t *columns,
                             Failure *failure);

/* A format's `read` for rows of text, by the reader's layout. */
void table_read(Reader *reader, RowSink *sink);

/* For a mesh whose header has been passed: makes a table of the next `stated_rows` lines, which
 * have `width` numbers between blanks, or if that is 0, any number. */
void table_of_vertices(Reader *reader, const size_t *columns, size_t width);

/* A format's `finish` for those. */
bool finish_vertices(const Reader *reader, uint64_t rows, Failure *failure);

/* The bytes that have been looked ahead at. */
static inline Head reader_head(const Reader *reader)
{
    return (Head){source_ahead(&reader->source), reader->body_line, reader->source.ended};
}

#endif
